noinst_LTLIBRARIES += buffer/libbuffer.la
buffer_libbuffer_la_SOURCES = \
	buffer/buffer.c buffer/buffer.h \
	buffer/frames.h \
	buffer/inspect.c buffer/inspect.h \
	buffer/observer.h \
	buffer/pool.c \
	buffer/transaction.c

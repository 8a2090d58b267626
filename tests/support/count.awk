# Adds up the test cases in the logs of `make check`. A program that left no closing line, or that
# failed without owning up to it, counts as one failure.
BEGIN {
    for (i = 1; i < ARGC; i++) {
        passed_here = failed_here = 0
        verdict = ""
        while ((getline line < ARGV[i]) > 0) {
            if (line ~ /^[0-9]+ passed, [0-9]+ failed$/) {
                split(line, words, " ")
                passed_here = words[1]
                failed_here = words[3]
            }
            verdict = line
        }
        close(ARGV[i])
        if (failed_here == 0 && (passed_here == 0 || verdict !~ /^PASS /)) {
            print ARGV[i] ": did not finish well"
            failed_here = 1
        }
        passed += passed_here
        failed += failed_here
    }
    printf "%d passed, %d failed\n", passed, failed
    exit failed > 0
}

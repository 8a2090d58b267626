import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    rules: {
      "no-undef": "off", // tsc knows the browser's names, and checks this
      curly: "error",
      eqeqeq: "error",
      "max-lines-per-function": ["error", 60],
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Recorded text must stay text: use textContent.",
        })),
      ],
    },
  },
];

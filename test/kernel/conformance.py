"""Jupyter's own conformance suite, given a sample for each feature that it knows."""

import unittest

import jupyter_kernel_test


class PadelabKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "padelab"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = 'console.log("hello, world")'
    code_stderr = 'console.error("oops")'
    completion_samples = [{"text": "Math.hyp", "matches": {"hypot"}}]
    complete_code_samples = ["1", "const x: number = 1;", "function f() {\n  return 1;\n}"]
    incomplete_code_samples = ["function f() {", "const x = [1,", "const s = `open"]
    invalid_code_samples = ["const = 1;"]
    code_page_something = "Math.hypot?"
    code_generate_error = 'throw new Error("oops")'
    code_execute_result = [{"code": "1 + 2 + 3", "result": "6"}, {"code": "[1, 2].map((x) => x * x)", "result": "[ 1, 4 ]"}]
    code_display_data = [{"code": 'require("tslab").display.html("<b>b</b>")', "mime": "text/html"}]
    code_history_pattern = "1 + 2*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "Math.hypot"
    code_clear_output = "console.clear()"


if __name__ == "__main__":
    jupyter_kernel_test.TIMEOUT = 120
    unittest.main()

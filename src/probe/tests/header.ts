/** The start of a file of saved tests. It holds a copy of its harness, which a search of a folder must not probe twice. */
export const SAVED_TESTS_HEADER = "// Written by `cadnum probe --save-tests`.";

# Assertions on the output of a command, for the scripts beside this one.
export LC_ALL=C.UTF-8

# fail MESSAGE
fail() {
    printf '%s\nFAILED: %s\n' "${output-}" "$1" >&2
    exit 1
}

# run COMMAND...: keeps what it prints in $output, and shows that only on failure.
run() {
    output=$("$@" 2>&1) || fail "$*"
}

# expect_text TEXT
expect_text() {
    grep -qF -- "$1" <<< "$output" || fail "expected '$1'"
}

# expect_number LABEL VALUE: the first number after LABEL is within 0.0001 of VALUE.
expect_number() {
    awk -v label="$1" -v expected="$2" '
        !found && match($0, label "[\": =]+-?[0-9]") { found = 1; actual = substr($0, RSTART + length(label)) }
        found { sub(/^[": =]+/, "", actual) }
        END { exit !(found && (actual - expected) ^ 2 <= 1e-8) }' <<< "$output" || fail "expected $1 $2"
}

# From a report of `purse verify --json`, its exit $status and the program's $text: each fault, as a string.

# Fractions may have more digits than a double can hold, so both sides drop the same number of them.
def number:
    ltrimstr("~") | split("/")
    | if . == ["∞"] then infinite
      elif length == 1 then .[0] | tonumber
      else ([0, (map(length) | max) - 300] | max) as $excess
           | map(.[:[0, length - $excess] | max] | if test("[0-9]") then tonumber else 0 end) | .[0] / .[1]
      end;

def trace_faults:
    select(.code == "bound" and .severity == "error") | .line as $line | .counterexample
    | if (.trace | length) == 0 then "the bound at line \($line) has no trace"
      else ([.trace[].needs | number] | add) as $sum | (.needed | number) as $needed
           | select(($sum | isinfinite) != ($needed | isinfinite)
                    or ($sum - $needed | fabs) > 1e-4 * ([1, $needed] | max))
           | "the trace at line \($line) adds up to \($sum), not \($needed)"
      end;

def marked_lines:
    [$text | split("\n") | to_entries[]
     | (select(.value | test("// here\\s*$")) | .key + 1), (select(.value | test("^\\s*// \\^ here\\s*$")) | .key)];

# A test that does not say how a program fails would also pass if it failed on a typing slip.
def expectation_faults:
    if . == null then "it has no expect line"
    elif .verdict == "verified" and .code == "" then empty
    elif .verdict | IN("verified", "refuted", "failed", "unknown", "error") | not then
        "it expects `\(.verdict)`, which is not one of verified, refuted, failed, unknown and error"
    else (select(.code == "") | "its expect line names no code"),
         (select(marked_lines == []) | "it marks no line with `// here`")
    end;

def verdict_faults($verdict):
    select(.verdict != $verdict) | "\(.verdict), not \($verdict): \([.diagnostics[].message][:2])";

def code_faults($verdict; $code):
    [.diagnostics[] | "\(.code) at line \(.line)"] as $found
    | if $code != "" then
          marked_lines[] as $line
          | select(any(.diagnostics[]; .code == $code and .line == $line) | not)
          | "no \($code) diagnostic at line \($line), but \($found)"
      else
          select($verdict == "verified" and .verdict == "verified" and $found != [])
          | "diagnostics on a good file: \($found)"
      end;

def inference_faults:
    [.items[].inferred[]?.text] as $found
    | $text | capture("// infers: (?<clause>.*)"; "g").clause
    | select(IN($found[]) | not) | "it infers \($found), and not \(.)";

([$text | capture("(//|#) expect: (?<verdict>\\w+) ?(?<code>[\\w-]*)")][0]) as $expected
| [$expected | expectation_faults] as $refusals
| if $refusals != [] then $refusals[]
  else .files[0]
    | verdict_faults($expected.verdict),
      code_faults($expected.verdict; $expected.code),
      inference_faults,
      (.diagnostics[] | trace_faults),
      (.diagnostics[] | select(.code == "crash") | .message),
      (select($status != {verified: 0, refuted: 1, failed: 1, error: 2, unknown: 3}[.verdict])
       | "exit status \($status)")
  end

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

def verdict_faults($verdict):
    if $verdict == "rejected" then
        (select(.verdict == "verified") | "a false claim is verified"),
        (select(any(.diagnostics[]; .code == "syntax")) | "rejected only for its syntax")
    else
        select(.verdict != $verdict) | "\(.verdict), not \($verdict): \([.diagnostics[].message][:2])"
    end;

def code_faults($verdict; $code):
    ([$text | split("\n") | to_entries[] | select(.value | test("// here\\s*$")) | .key + 1]) as $marked
    | [.diagnostics[] | "\(.code) at line \(.line)"] as $found
    | if $code != "" then
          select(any(.diagnostics[]; .code == $code and ($marked == [] or (.line | IN($marked[])))) | not)
          | "no \($code) diagnostic at lines \($marked), but \($found)"
      else
          select($verdict == "verified" and .verdict == "verified" and $found != [])
          | "diagnostics on a good file: \($found)"
      end;

([$text | capture("(//|#) expect: (?<verdict>\\w+) ?(?<code>[\\w-]*)")][0]) as $expected
| if $expected == null then "it has no expect line"
  else .files[0]
    | verdict_faults($expected.verdict),
      code_faults($expected.verdict; $expected.code),
      (.diagnostics[] | trace_faults),
      (.diagnostics[] | select(.code == "crash") | .message),
      (select($status != {verified: 0, refuted: 1, failed: 1, error: 2, unknown: 3}[.verdict])
       | "exit status \($status)")
  end

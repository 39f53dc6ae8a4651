"""Programs that are too large to keep, written when a benchmark needs them."""
from collections.abc import Callable

# A routine of mixed statements, line for line in both languages.
ROUTINE = [
    ("function f{n}(a : integer, b : integer) : integer {{", "function f{n}(a, b)"),
    ("  var i, sum : integer", "  local i, sum"),
    ("  i := 1", "  i = 1"),
    ("  sum := a * {k} + b", "  sum = a * {k} + b"),
    ("  while i <= 10 do {{", "  while i <= 10 do"),
    ("    if sum > 1000 and i not = 3 then sum := sum - 1000", "    if sum > 1000 and i ~= 3 then sum = sum - 1000 end"),
    ("    sum := sum + cells[i] - (b + {k})", "    sum = sum + cells[i] - (b + {k})"),
    ("    i := i + 1", "    i = i + 1"),
    ("  }}", "  end"),
    ("  total := total + sum / 2", "  total = total + sum // 2"),
    ("  if a > 0 then return with f{p}(a - 1, sum)", "  if a > 0 then return f{p}(a - 1, sum) end"),
    ("  return with sum", "  return sum"),
    ("}}", "end"),
]


def large(lines: int) -> tuple[str, str]:
    def routines(language: int) -> str:
        template = "".join(pair[language] + "\n" for pair in ROUTINE)
        return "".join(template.format(n=n, p=max(n - 1, 0), k=n % 97) for n in range(lines // len(ROUTINE) + 1))

    return ("{ var total, cells[10] : integer\n" + routines(0) + "write 1, newline }\n",
            "local total, cells = 0, {}\n" + routines(1) + "print(1)\n")


def each(template: str, count: int, separator: str = "\n") -> str:
    return separator.join(template.format(n=n) for n in range(count))


def run_once(lines: int) -> str:
    """Calls, tests and assignments, with no loop."""
    routine = ("procedure p{n}(a : integer) {{\n  if a > total then total := total + a\n"
               "  else total := total / 2 - {n}\n}}")
    return "{ var total : integer\n" + each(routine, lines // 5) + "\ntotal := 0\n" + each("p{n}({n})", lines // 5) + "\nwrite total }"


# For each thing that a program can have many of: its text for a count, and the exit status that it earns.
GROWING: dict[str, tuple[Callable[[int], str], int]] = {
    "statements": (lambda count: "{ var x : integer\n" + each("x := x + {n}", count) + "\nwrite x }", 0),
    "names": (lambda count: "{\n" + each("var v{n} : integer", count) + "\n" + each("read v{n}", count) + " }", 0),
    "routines": (lambda count: "{\n" + each("procedure p{n} {{ write 1 }}", count) + "\n" + each("p{n}", count) + " }", 0),
    "exits": (lambda count: "{ var x : integer read x while true do {\n" + each("exit when x = {n}", count) + " } }", 0),
    "arguments": (lambda count: "{ procedure p(" + each("a{n} : integer", count, ",\n") + ") { write 1 }\np("
                  + each("{n}", count, ",\n") + ") }", 0),
    "errors": (lambda count: "{ var x : integer\n" + each("x := missing{n}", count) + "\nwrite x }", 1),
    "lines and typo": (lambda count: "{ var total : integer\n" + each("total := {n}", count) + "\ntotl := totl }", 1),
    "Oz statements": (lambda count: "declare\n" + each("X{n} = {{Max {n} 1}}", count), 0),
    "Oz queries": (lambda count: each("declare X{n} = {n} {{Show X{n}}}", count), 0),
}


def line_of_classes(count: int) -> str:
    """Each inherits from the last, and adds a member of each kind."""
    child = "class C{n} from C{p} attr a{n}:{n} feat f{n}:{n} meth m{n}($) @a{n} end end\n"
    return ("declare class C0 meth init skip end end\n"
            + "".join(child.format(n=n, p=n - 1) for n in range(1, count + 1)) + f"{{Show {{{{New C{count} init}} m1($)}}}}")


def too_deep(count: int) -> dict[str, str]:
    return {
        "parentheses": "{ write " + "(" * count + "1" + ")" * count + " }",
        "scopes": "{" * count + "}" * count,
        "minus signs": "{ write " + "-" * count + "1 }",
        "Oz parentheses": "{Show " + "(" * count + "1" + ")" * count + "}",
    }

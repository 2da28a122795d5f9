"""Says what CPython makes of some sources. Each record is three fields, each after its length and a
line break: a name, a source, and the verdict on it. A verdict of `error` means that it is refused."""

import ast
import io
import random
import struct
import sys
import sysconfig
import tokenize
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

TOKENS = """False None True and as assert async await break class continue def del elif else except
    finally for from global if import in is lambda nonlocal not or pass raise return try while with
    yield match case type _ + - * ** / // % @ << >> & | ^ ~ := < > <= >= == != ( ) [ ] { } , : ! . ;
    = -> += **= ... name 1 2.5 3j 'text' b'bytes' f'{x}' \\ $""".split() + ["\n", "\n    ", "\t"]


def library() -> Iterator[tuple[str, str]]:
    for path in sorted(Path(sysconfig.get_path("stdlib")).rglob("*.py")):
        try:
            yield str(path), path.read_bytes().decode()
        except UnicodeDecodeError:
            pass


def parse(source: str) -> ast.Module | None:
    try:
        return ast.parse(source.removeprefix("\ufeff"))
    except (SyntaxError, ValueError):
        return None


def text(value: str) -> str:
    whole = "".join("\ufffd" if "\ud800" <= it <= "\udfff" else it for it in value)
    return whole.encode().hex()


def constant(value: object) -> str:
    match value:
        case bool() | None:
            return str(value)
        case int():
            return str(value) if value < 2**64 else "large"
        case float():
            return struct.pack(">d", value).hex()
        case complex():
            return constant(value.imag) + "j"
        case str():
            return "'" + text(value)
        case bytes():
            return "b" + value.hex()
    return "..."


def pieces(string: ast.JoinedStr | None, values: list[ast.AST]) -> str:
    """Spells an f-string out, and adds the expressions of its fields to `values`."""
    spelled = ""
    for piece in string.values if string else []:
        if isinstance(piece, ast.Constant):
            spelled += text(piece.value)
        else:
            values.append(piece.value)
            letter = chr(piece.conversion) if piece.conversion >= 0 else ""
            spelled += "{" + letter + ":" + pieces(piece.format_spec, values) + "}"
    return spelled


def outline(source: str) -> str:
    """A line for each statement, expression and pattern, with its range in bytes."""
    if not (module := parse(source)):
        return "error"
    starts = [0]
    for line in source.encode().splitlines(keepends=True):
        starts.append(starts[-1] + len(line))
    starts[0] = 3 if source.startswith("\ufeff") else 0
    lines: list[str] = []
    pending: list[ast.AST] = [module]
    while pending:
        node = pending.pop()
        if isinstance(node, ast.JoinedStr):
            details = [pieces(node, pending)]
        else:
            pending.extend(ast.iter_child_nodes(node))
            if not isinstance(node, ast.stmt | ast.expr | ast.pattern):
                continue
            marks = [*getattr(node, "ops", []), getattr(node, "op", None), getattr(node, "ctx", None)]
            details = [type(it).__name__ for it in marks if it]
            if isinstance(node, ast.Constant | ast.MatchSingleton):
                details.append(constant(node.value))
        start = starts[node.lineno - 1] + node.col_offset
        end = starts[node.end_lineno - 1] + node.end_col_offset
        lines.append(" ".join([f"{start}..{end}", type(node).__name__, *details]))
    return "\n".join(lines)


def tokens(source: str) -> list[tokenize.TokenInfo]:
    return list(tokenize.generate_tokens(io.StringIO(source).readline))


def layout(source: str) -> str:
    """A letter for each name, bracket, line end, indent and dedent."""
    letters = {"NAME": "x", "OP": "b", "NEWLINE": "n", "INDENT": ">", "DEDENT": "<"}
    try:
        return "".join(letters.get(tokenize.tok_name[it.type], "") for it in tokens(source))
    except (SyntaxError, tokenize.TokenError):
        return "error"


def verdict(source: str) -> str:
    return "ok" if parse(source) else "error"


def damaged() -> Iterator[tuple[str, str]]:
    """Copies of files of the library, each with one token dropped, replaced, doubled or added."""
    rng = random.Random(1)
    files = [it for it in library() if 0 < len(it[1]) < 30_000 and it[1].isascii() and parse(it[1])]
    for name, source in rng.choices(files, k=1_000):
        starts = [0]
        for line in io.StringIO(source):
            starts.append(starts[-1] + len(line))
        real = [it for it in tokens(source) if it.string and it.type not in (tokenize.COMMENT, tokenize.NL)]
        for token in rng.choices(real or tokens(source), k=3):
            start, end = (starts[line - 1] + column for line, column in (token.start, token.end))
            old, new = source[start:end], rng.choice(TOKENS)
            changed = rng.choice(["", new, f"{old} {old}", f"{new} {old}"])
            yield f"{name}:{token.start[0]}: {old!r} to {changed!r}", source[:start] + changed + source[end:]


def given() -> Iterator[tuple[str, str]]:
    return (("", it) for it in sys.stdin.buffer.read().decode().split("\x01"))


def main() -> None:
    assert sys.version_info[:2] == (3, 13), sys.version
    warnings.simplefilter("ignore")
    sources = {"library": library, "damaged": damaged, "given": given}[sys.argv[1]]
    judges: dict[str, Callable[[str], str]] = {"outline": outline, "verdict": verdict, "layout": layout}
    for name, source in sources():
        for field in (name, source, judges[sys.argv[2]](source)):
            sys.stdout.buffer.write(b"%d\n%s" % (len(field.encode()), field.encode()))


main()

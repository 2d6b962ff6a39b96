"""Resolve an expression's names and check its units, once, giving a term that runs on plain fractions."""

from ratebook.calc import lookups
from ratebook.calc.calendars import Calendar
from ratebook.calc.calls import Call
from ratebook.calc.conversions import as_declared
from ratebook.calc.dates import Month
from ratebook.calc.formulas import Formula
from ratebook.calc.functions import FUNCTIONS, each_pair
from ratebook.calc.operators import OPERATORS
from ratebook.calc.problems import CalcError
from ratebook.calc.scope import UNREADABLE, Namespace, Scope, Variable
from ratebook.calc.syntax import Node
from ratebook.calc.terms import FLAG, MONTH, TEXT, Datum, Frame, Kind, Naming, Term, Type, constant, list_of
from ratebook.calc.units import PLAIN
from ratebook.calc.values import Row, Table, Value
from ratebook.errors import did_you_mean


def compile_node(node: Node, scope: Scope) -> Term:
    try:
        if node.op in OPERATORS:
            return OPERATORS[node.op](node, [compile_node(part, scope) for part in node.parts])
        if node.op in ("name", "member"):
            return _term_for(node, resolve(node, scope))
        return {"index": _index, "call": _call, "each": _each}.get(node.op, _literal)(node, scope)
    except CalcError as error:
        raise error.at(node.origin) from None


def resolve(node: Node, scope: Scope, *, prefer: type | tuple[type, ...] = object) -> object:
    """What a name or dotted name stands for: a definition, a namespace, or a term for part of a table."""
    if node.op == "name":
        meanings = list(scope.meanings(node.word))
        found = next((m for m in meanings if isinstance(m, prefer)), meanings[0] if meanings else None)
        found = found or _built_in(node, scope)
    elif node.op == "member":
        owner = resolve(node.parts[0], scope, prefer=(Namespace, Table, Row, Variable))
        if not isinstance(owner, Namespace):
            return lookups.member_term(node, _term_for(node.parts[0], owner), node.word)
        found = owner.members.get(node.word) or owner.members.get(UNREADABLE)
        if found is None:
            message = f"`{owner.name}` has nothing named `{node.word}`"
            origin = node.source.locate(node.end - len(node.word), node.end)
            raise CalcError("unknown-name", message, origin, help=did_you_mean(node.word, owner.members))
    else:
        return compile_node(node, scope)
    if isinstance(found, CalcError):
        raise found.with_traceback(None)
    return found


def _built_in(node: Node, scope: Scope) -> object:
    if node.word in Month.__members__:
        return constant(node, MONTH, Month[node.word])
    if scope.cell and node.word in ("rows", "above"):
        return lookups.range_term(node, scope.cell, None)
    if broken := next(scope.meanings(UNREADABLE), None):
        return broken
    hint = did_you_mean(node.word, [*scope.names(), *Month.__members__]) or _elsewhere(node.word, scope)
    raise node.error("unknown-name", f"nothing is named `{node.word}`", help=hint)


def _elsewhere(name: str, scope: Scope) -> str:
    for home, meaning in scope.layers[-1].items():
        if isinstance(meaning, Namespace) and name in meaning.members:
            return f"did you mean `{home}.{name}`?"
    return ""


def _term_for(node: Node, meaning: object) -> Term:
    match meaning:
        case Term():
            return meaning
        case Value():
            return lookups.value_term(node, meaning)
        case Variable(naming=Naming(name=name)):
            return Term(
                "variable",
                node,
                meaning.type,
                lambda frame: frame.variables[name],
                (),
                meaning,
                meaning.naming,
            )
        case Table():
            return constant(node, Type(Kind.TABLE, table=meaning), meaning, "table", meaning.naming)
        case Row():
            return constant(node, Type(Kind.ROW, table=meaning.table), meaning, "row")
        case Calendar():
            return constant(
                node, Type(Kind.CALENDAR), meaning, "calendar", Naming(meaning.name.rpartition(".")[2])
            )
        case Formula() if not meaning.inputs:
            return _apply(node, meaning, [])
        case Formula():
            hint = f"write `{node.text}({', '.join(each.name for each in meaning.inputs)})`"
            raise node.error("missing-input", f"`{node.text}` is a formula and needs its inputs", help=hint)
    raise node.error("unknown-name", f"`{node.text}` is not a figure")


def _literal(node: Node, scope: Scope) -> Term:
    if node.amount:
        bare_zero = not node.amount.number and node.amount.unit == PLAIN
        return constant(node, Type(Kind.NUMBER, node.amount.unit, bare_zero), node.amount.base, "number")
    if node.op == "flag":
        return constant(node, FLAG, node.word == "yes", "flag")
    return constant(node, TEXT, node.word, "text")


def _index(node: Node, scope: Scope) -> Term:
    target, keys = node.parts[0], [compile_node(part, scope) for part in node.parts[1:]]
    if scope.cell and target.op == "name" and target.word == "row":
        return lookups.sibling_term(node, scope.cell, keys)
    owner = _term_for(target, resolve(target, scope, prefer=(Table, Row, Variable)))
    if owner.require(Kind.TABLE, Kind.ROW).type.kind is Kind.TABLE:
        return lookups.row_term(node, owner, keys)
    if len(keys) != 1:
        raise node.error("malformed-expression", "a row's cell is found by one column name")
    return lookups.chosen_cell_term(node, owner, keys[0])


def _call(node: Node, scope: Scope) -> Term:
    callee, arguments = node.parts[0], [compile_node(part, scope) for part in node.parts[1:]]
    name = callee.word if callee.op == "name" else ""
    if name and not any(isinstance(meaning, Formula | CalcError) for meaning in scope.meanings(name)):
        if name == "rows" and scope.cell:
            return lookups.range_term(node, scope.cell, arguments)
        if name in FUNCTIONS:
            call = Call(name, node, arguments, scope.setting.period)
            type, run = FUNCTIONS[name](call)
            return Term("call", node, type, lookups.placed(node, run), tuple(call.arguments), name)
        # It is no function either; they join the names so that the error can suggest one.
        scope = scope.inside(dict.fromkeys(FUNCTIONS.keys() - set(scope.names())))
    formula = resolve(callee, scope, prefer=Formula)
    if not isinstance(formula, Formula):
        raise callee.error("unknown-name", f"`{callee.text}` is not a formula")
    return _apply(node, formula, arguments)


def _apply(node: Node, formula: Formula, arguments: list[Term]) -> Term:
    inputs = formula.inputs
    if len(arguments) > len(inputs) or not all(each.default for each in inputs[len(arguments) :]):
        names = ", ".join(each.name for each in inputs) or "no inputs"
        raise node.error("missing-input", f"`{formula.name}` takes ({names}), but is given {len(arguments)}")
    runs = [
        (each.name, as_declared(argument, each.type, f"the input `{each.name}`").run)
        for each, argument in zip(inputs, arguments, strict=False)
    ]
    defaults = formula.defaults

    def run(frame: Frame) -> Datum:
        return formula.apply(defaults | {name: argument(frame) for name, argument in runs}, frame.trace)

    type = formula.body.type
    return Term("apply", node, type, lookups.placed(node, run), tuple(arguments), formula, formula.naming)


def _each(node: Node, scope: Scope) -> Term:
    origin = node.parts[1]
    source = _term_for(origin, resolve(origin, scope, prefer=(Table, Variable))).require(
        Kind.TABLE, Kind.LIST
    )
    item = source.type.item or Type(Kind.ROW, table=source.type.table)
    inner = scope.inside({node.word: Variable(Naming(node.word), item)})
    result = compile_node(node.parts[0], inner)
    parts = (result, source, *(compile_node(part, inner).require(Kind.FLAG) for part in node.parts[2:]))

    def run(frame: Frame) -> list[Datum]:
        return [datum for _, datum in each_pair(node.word, parts, frame)]

    return Term("each", node, list_of(result.type), run, parts)

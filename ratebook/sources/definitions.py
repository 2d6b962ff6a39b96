"""Values, formulas, examples and calendars, from their checked YAML."""

import re
from dataclasses import replace
from datetime import UTC, date
from fractions import Fraction

from ratebook.calc import calendars
from ratebook.calc.amounts import Amount, parse_amount
from ratebook.calc.arguments import parse_flag, parse_quantity
from ratebook.calc.dates import parse_date
from ratebook.calc.formulas import Case, Claims, Example, Formula, Input, Step
from ratebook.calc.numbers import Rounding
from ratebook.calc.problems import CalcError
from ratebook.calc.results import Precision
from ratebook.calc.scope import Scope
from ratebook.calc.terms import DATE, FLAG, MONTH, NUMBER, TEXT, Frame, Kind, Naming, Type, quantity
from ratebook.calc.units import DOLLARS, PLAIN
from ratebook.calc.values import Departure, Value
from ratebook.document import Origin
from ratebook.errors import did_you_mean
from ratebook.sources.cycle import Cycle
from ratebook.sources.log import Log
from ratebook.sources.workbook_values import figure_in, named_cell
from ratebook.sources.workbooks import Cell
from ratebook.sources.yaml_tree import Fields, Items, Node, long_form

NAMED_TYPES = {
    "number": NUMBER,
    "month": MONTH,
    "date": DATE,
    "text": TEXT,
    "yes/no": FLAG,
    "fiscal year": NUMBER,
}
_CENTS = 2


def naming_of(name: str, fields: Fields) -> Naming:
    return Naming(name.rpartition(".")[2], fields.text("symbol"), fields.snippet("means"))


def precision_of(fields: Fields, default: Precision | None = None) -> Precision:
    default = default or Precision()
    places = fields.parsed("round", int)
    rounding = Rounding(fields.text("rounding").lower() or default.rounding.value)
    return Precision(default.places if places is None else places, rounding)


def declared_type(fields: Fields, scope: Scope) -> Type | None:
    return fields.parsed(
        "unit", lambda text: NAMED_TYPES.get(text) or quantity(scope.setting.units.parse(text))
    )


def departure_of(fields: Fields, value: Value) -> Departure | None:
    if "departs" not in fields:
        return None
    origin, departs = fields.key_origins["departs"], fields.fields("departs")
    if not value.amount or not value.formula:
        raise CalcError("malformed-file", "`departs` needs both a stated figure and a formula", origin)
    by = departs.parsed("by", lambda text: parse_quantity(text, value.type, value.scope.setting, "by"))
    assert by
    return Departure(by, departs.text("because"), departs["by"].origin)


def read_value(cycle: Cycle, log: Log, name: str, origin: Origin, node: Node, scope: Scope) -> Value:
    fields, warn, units = long_form(node, "value"), log.warnings.append, scope.setting.units
    in_workbook = "file" in fields or "cell" in fields
    typed, formula = (
        named_cell(cycle, fields, warn) if in_workbook else fields.snippet("value"),
        fields.snippet("formula"),
    )
    if not typed and not formula:
        raise CalcError("malformed-file", "a value needs `value`, `formula` or both", origin)
    declared = declared_type(fields, scope)
    value = Value(name, naming_of(name, fields), typed.origin if typed else origin, scope, declared)
    value.formula, value.precision, value.rounded = formula, precision_of(fields), fields.flag("rounded")
    unit = declared.unit if declared else PLAIN
    stated: Amount | date | None
    if isinstance(typed, Cell):
        stated = figure_in(typed, unit, units, value.precision, warn, rounded=value.rounded)
    elif re.match(r"\d{4}-\d\d-\d\d|[A-Z][a-z]+\s\d\d?,\s\d{4}", fields.text("value")):
        stated = fields.parsed("value", parse_date)
    else:
        stated = fields.parsed("value", lambda text: parse_amount(text, units, unit))
    if isinstance(stated, Amount):
        if declared and not declared.fits(quantity(stated.unit)):
            message = f"this is {stated.unit.describe()}, but its `unit` is {declared}"
            raise CalcError("unit-mismatch", message, value.origin)
        value.amount, value.stated, value.declared = stated, stated.base, quantity(stated.unit)
    elif stated:
        if in_workbook and declared not in (None, DATE):
            raise CalcError("unit-mismatch", f"this is a date, but its `unit` is {declared}", value.origin)
        value.stated, value.declared = stated, DATE
    elif value.rounded:
        raise CalcError(
            "malformed-file", "only a stated figure can be `rounded`", fields.key_origins["rounded"]
        )
    value.departure = departure_of(fields, value)
    return value


def read_formula(name: str, origin: Origin, node: Node, scope: Scope) -> Formula:
    assert isinstance(node, Fields)
    if sum(bool(node.get(key)) for key in ("formula", "cases", "charges")) != 1:
        raise CalcError(
            "malformed-file", "a formula needs exactly one of `formula`, `cases` and `charges`", origin
        )
    inputs, steps, charges = node.fields("inputs"), node.fields("steps"), node.fields("charges")
    for later, earlier in ((steps, inputs), (charges, inputs), (charges, steps)):
        if twice := next((key for key in later if key in earlier), None):
            raise CalcError(
                "duplicate-name", f"this formula already has a `{twice}`", later.key_origins[twice]
            )
    declared = declared_type(node, scope)
    if charges and declared and not declared.fits(quantity(DOLLARS)):
        raise CalcError("unit-mismatch", f"a bill is in dollars, not {declared}", node["unit"].origin)
    departs = node.fields("departs")
    continuous = None if node.text("continuous").lower() in ("no", "false") else node.snippet("continuous")
    if continuous and continuous.text.lower() == "true":
        continuous = replace(continuous, text="yes")
    claims = Claims(
        node.snippet("at_least"),
        node.snippet("at_most"),
        continuous,
        departs.snippet("when"),
        departs.text("because"),
    )
    return Formula(
        name,
        naming_of(name, node),
        origin,
        scope,
        inputs=tuple(_input(key, inputs[key], scope) for key in inputs),
        steps=(
            *(_step(key, steps[key], scope) for key in steps),
            *(_charge(key, charges[key], scope) for key in charges),
        ),
        cases=(Case(None, node.required("formula")),) if "formula" in node else _cases(node.nodes("cases")),
        declared=declared,
        precision=precision_of(node, Precision(_CENTS) if charges else None),
        claims=claims,
    )


def _input(name: str, node: Node, scope: Scope) -> Input:
    fields = long_form(node, "unit")
    type = declared_type(fields, scope)
    if isinstance(fields.get("unit"), Items):
        type = Type(Kind.TEXT, choices=tuple(choice.text for choice in fields.snippets("unit")))
    elif table := fields.snippet("table"):
        type = Type(Kind.TABLE, table=scope.compile(table).require(Kind.TABLE).run(Frame()))
    if type is None:
        raise CalcError("malformed-file", f"the input `{name}` needs a `unit` or a `table`", node.origin)

    def limit(text: str) -> Fraction:
        if type.kind is not Kind.NUMBER:
            raise CalcError("malformed-file", f"only a figure has `min` and `max`, and `{name}` is {type}")
        return parse_quantity(text, type, scope.setting, name).base

    least, most = fields.parsed("min", limit), fields.parsed("max", limit)
    is_fiscal_year = fields.text("unit") == "fiscal year"
    return Input(
        naming_of(name, fields),
        type,
        least,
        most,
        fields.snippet("default"),
        is_fiscal_year,
        fields.flag("history"),
    )


def _step(name: str, node: Node, scope: Scope) -> Step:
    fields = long_form(node, "formula")
    return Step(
        naming_of(name, fields),
        fields.required("formula"),
        declared_type(fields, scope),
        precision_of(fields),
    )


def _charge(name: str, node: Node, scope: Scope) -> Step:
    step, dollars = _step(name, node, scope), quantity(DOLLARS)
    if step.declared and not step.declared.fits(dollars):
        raise CalcError("unit-mismatch", f"a charge is in dollars, not {step.declared}", node.origin)
    precision = precision_of(long_form(node, "formula"), Precision(_CENTS))
    return replace(step, declared=step.declared or dollars, precision=precision, is_charge=True)


def _cases(nodes: list[Node]) -> tuple[Case, ...]:
    cases = []
    for node in nodes:
        assert isinstance(node, Fields)
        if node.keys() == {"when", "then"}:
            cases.append(Case(node.required("when"), node.required("then")))
        elif node.keys() == {"otherwise"} and node is nodes[-1]:
            cases.append(Case(None, node.required("otherwise")))
        else:
            raise CalcError(
                "malformed-file", "a case has `when` and `then`; the last may be `otherwise`", node.origin
            )
    return tuple(cases)


def read_example(name: str, origin: Origin, node: Node, scope: Scope) -> Example:
    assert isinstance(node, Fields)
    given, steps = node.fields("given").named(), node.fields("steps").named()
    of, expect = node.required("of"), node.required("expect")
    return Example(
        name, origin, scope, of, given, expect, steps, node.snippet("title"), node.flag("illustrative")
    )


def read_calendar(name: str, origin: Origin, node: Node, scope: Scope) -> calendars.Calendar:
    assert isinstance(node, Fields)
    zone = scope.setting.period.zone
    holidays, observed, seasons, periods = map(node.fields, ("holidays", "observed", "seasons", "periods"))
    if periods and zone is None:
        hint = "add one to cycle.yaml, such as `time_zone: America/Los_Angeles`"
        raise CalcError(
            "malformed-file", "a calendar with periods needs the cycle's time zone", origin, help=hint
        )
    calendar = calendars.Calendar(name, zone or UTC, otherwise=node.text("otherwise"))
    calendar.holidays = tuple(
        filter(None, (holidays.parsed(key, calendars.parse_holiday) for key in holidays))
    )
    calendar.observed = {
        calendars.parse_weekday(key): calendars.parse_weekday(observed.text(key)) for key in observed
    }
    calendar.seasons = {key: span for key in seasons if (span := seasons.parsed(key, calendars.parse_season))}
    calendar.rules = tuple(_rule(key, rule, seasons) for key in periods for rule in periods.nodes(key))
    calendar.require_whole_year()
    return calendar


def _rule(period: str, node: Node, seasons: Fields) -> calendars.Rule:
    assert isinstance(node, Fields)
    season = node.text("season")
    if season and season not in seasons:
        message = f"the calendar has no season `{season}`"
        raise CalcError("unknown-name", message, node["season"].origin, help=did_you_mean(season, seasons))
    days, hours = (",".join(part.text for part in node.snippets(key)) for key in ("days", "hours"))
    try:
        return calendars.Rule(
            period,
            calendars.parse_weekdays(days) if days else None,
            calendars.parse_hours(hours) if hours else None,
            season or None,
            holidays=node.parsed("holidays", parse_flag) is not False,
        )
    except CalcError as error:
        raise error.at(node.origin) from None

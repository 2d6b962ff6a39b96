import json

import pytest
import yaml
from jsonschema import Draft7Validator

from tests.support import ROOT, SOURCES


class EditorLoader(yaml.SafeLoader):
    """YAML 1.2, as editors read it, has no dates, and its keys become text in JSON."""

    def construct_mapping(self, node, deep=False):
        return {str(key): value for key, value in super().construct_mapping(node, deep=True).items()}


EditorLoader.add_constructor("tag:yaml.org,2002:timestamp", EditorLoader.construct_scalar)


def faults(name, text):
    schema = json.loads((ROOT / f"schemas/{name}.schema.json").read_text(encoding="utf-8"))
    Draft7Validator.check_schema(schema)
    return [error.message for error in Draft7Validator(schema).iter_errors(yaml.load(text, EditorLoader))]


def test_the_schemas_accept_the_samples():
    paths = [
        *SOURCES.glob("*/cycle.yaml"),
        *SOURCES.glob("*-14/*.yaml"),
        *ROOT.glob("ratebook/starter/*/*/*.yaml"),
    ]
    assert len(paths) > 20
    for path in paths:
        name = "cycle" if path.name == "cycle.yaml" else "document"
        assert faults(name, path.read_text(encoding="utf-8")) == [], path


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("cycle", "title: No format"),
        ("cycle", "format: 1\ntitle: Rates\nnumbering: roman"),
        ("document", "values: {x: {formla: 1}}"),
        ("document", "examples: {x: {of: f}}"),
    ],
)
def test_the_schemas_refuse_faults(name, text):
    assert len(faults(name, text)) == 1

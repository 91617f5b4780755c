"""Checks Kubernetes manifests against the API's models, with no cluster.

It finds unknown and missing fields and values of the wrong type.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml
from kubernetes.client import models

SCALARS = {"str": str, "int": int, "bool": bool, "object": object}


def faults(value: Any, kind: str, place: str) -> Iterator[str]:
    if kind in SCALARS:
        if not isinstance(value, SCALARS[kind]):
            yield f"{place}: {value!r} is not of type {kind}"
    elif items := re.fullmatch(r"list\[(.+)]", kind):
        if not isinstance(value, list):
            yield f"{place}: not a list"
            return
        for index, item in enumerate(value):
            yield from faults(item, items[1], f"{place}[{index}]")
    elif not isinstance(value, dict):
        yield f"{place}: not a mapping"
    elif entries := re.fullmatch(r"dict[(\[]str, (.+)[)\]]", kind):
        for key, entry in value.items():
            yield from faults(entry, entries[1], f"{place}.{key}")
    else:
        yield from model_faults(value, getattr(models, kind), place)


def model_faults(value: dict[str, Any], model: Any, place: str) -> Iterator[str]:
    attributes = {field: name for name, field in model.attribute_map.items()}
    for field, entry in value.items():
        if field in attributes:
            kind = model.openapi_types[attributes[field]]
            yield from faults(entry, kind, f"{place}.{field}")
        else:
            yield f"{place}: unknown field {field}"
    try:
        model(**{name: value.get(field) for field, name in attributes.items()})
    except ValueError as missing:
        yield f"{place}: {missing}"


def file_faults(file: Path) -> Iterator[str]:
    for manifest in yaml.safe_load_all(file.read_text(encoding="utf-8")):
        version = manifest["apiVersion"].split("/")[-1].capitalize()
        kind = manifest["kind"]
        yield from faults(manifest, version + kind, f"{file}: {kind}")


if found := [fault for name in sys.argv[1:] for fault in file_faults(Path(name))]:
    sys.exit("\n".join(found))

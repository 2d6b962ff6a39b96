from typing import Annotated

import typer


def command(
    code: Annotated[
        str | None, typer.Argument(metavar="CODE", help="As in error[CODE]. Without it, lists them all.")
    ] = None,
) -> None:
    """Explain a finding: what it means, why it matters and what to do.

    \b
    Example:
      ratebook explain formula-mismatch
    """
    from ratebook.findings.catalogue import codes, explain, headline

    if code:
        print(f"{code}\n\n{explain(code).replace('**', '')}", end="")
        return
    width = max(map(len, codes()))
    for each in codes():
        print(f"{each:{width}}  {headline(each)}")

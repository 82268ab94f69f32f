"""Printed tables as the output of a notebook's cell."""

from markupsafe import Markup

from tablegen.document.edition import Edition
from tablegen.render import html
from tablegen.render.markup import environment, indent_rules


def shown(edition: Edition) -> str:
    """Return the edition as HTML whose styles neither reach the notebook nor are changed by it."""
    body = html.excerpt_body(edition)
    styles = Markup(html.excerpt_style()) + indent_rules(body)
    return environment().get_template("notebook.html").render(edition=edition, body=body, styles=styles)

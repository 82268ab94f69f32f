"""Who is answered: a browser on this machine, on one of our own pages, that was given the start-up address."""

import hmac

from flask import Flask, Response, abort, request

POLICY = (
    "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
HEADERS = {
    "Content-Security-Policy": POLICY,
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def protect(app: Flask, port: int, token: str) -> None:
    """Make the app refuse any request with a foreign host or origin, or without the token.

    The token is accepted from the address or from a cookie. Every response also gets the security headers.
    """
    hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}
    cookie = f"tablegen-{port}"  # browsers do not keep cookies apart by port

    def is_token(text: str) -> bool:
        return hmac.compare_digest(text.encode(errors="replace"), token.encode())

    @app.before_request
    def admit() -> None:
        host = request.headers.get("Host", "").lower()
        if host not in hosts:
            abort(403, "The workbench answers only at the address that `tablegen serve` printed.")
        if request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            abort(403, "The workbench answers only its own pages.")
        if not (is_token(request.args.get("token", "")) or is_token(request.cookies.get(cookie, ""))):
            abort(403, "Open the address that `tablegen serve` printed, and then this one again.")

    @app.after_request
    def seal(response: Response) -> Response:
        if response.status_code != 403 and is_token(request.args.get("token", "")):
            response.set_cookie(cookie, token, httponly=True, samesite="Lax")  # so that a link to a kept page works
        response.headers.update(HEADERS)
        return response

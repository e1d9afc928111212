"""Admitting only the browser that has shown the token, to every page, file and websocket."""

import secrets

from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_REFUSAL = "Open the address, with its token, that `psobench gui` printed."
_HEADERS = [(b"x-frame-options", b"SAMEORIGIN"), (b"referrer-policy", b"same-origin")]


class Guard:
    """The token in the first address becomes a cookie.

    A browser sends that cookie from a page on any other port of this machine too, so the origin must be ours as well.
    """

    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self.app, self._token, self._cookie = app, token, f"psobench-{port}"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message = {**message, "headers": [*message.get("headers", ()), *_HEADERS]}
            await send(message)

        if scope["type"] == "lifespan" or self._admits(HTTPConnection(scope)):
            await self.app(scope, receive, send_with_headers)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close"})
        else:
            await self._at_the_door(HTTPConnection(scope))(scope, receive, send_with_headers)

    def _is_token(self, text: str) -> bool:
        return secrets.compare_digest(text.encode("utf-8", "replace"), self._token.encode())

    def _admits(self, request: HTTPConnection) -> bool:
        own = f"http://{request.headers.get('host')}"
        return (
            self._is_token(request.cookies.get(self._cookie, ""))
            and request.headers.get("origin", own) == own
            and "token" not in request.query_params
        )

    def _at_the_door(self, request: HTTPConnection) -> Response:
        if not self._is_token(request.query_params.get("token", "")):
            return PlainTextResponse(_REFUSAL, 403)
        response = RedirectResponse("/", 303)  # which takes the token out of the address bar
        response.set_cookie(self._cookie, self._token, httponly=True, samesite="lax")
        return response

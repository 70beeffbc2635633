"""The routes, and the guards that stand before them."""

from importlib.metadata import version
from typing import Any

from fastapi import FastAPI
from starlette.types import ASGIApp

from voice_dispatch.audio.feeds import upload
from voice_dispatch.audio.feeds.delivery import Accept
from voice_dispatch.service.runtime.service import Service
from voice_dispatch.service.web import (
    board_routes,
    event_stream,
    incident_routes,
    monitoring,
    pages,
    radio_routes,
)
from voice_dispatch.service.web.access import Access
from voice_dispatch.service.web.entry import routes as entry_routes
from voice_dispatch.service.web.origins import SameOriginOnly
from voice_dispatch.service.web.refusals import DOCUMENTED, answer_errors
from voice_dispatch.service.web.throttle import Throttle


def build_app(
    service: Service, access: Access, streams: event_stream.Streams, on_upload: Accept
) -> ASGIApp:
    app = FastAPI(
        title="voice-dispatch",
        summary="The board, the radio and the service's health. The console uses nothing else.",
        version=version("voice-dispatch"),
        docs_url=None,  # FastAPI's own pages load their scripts from the internet
        redoc_url=None,
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.access = access
    answer_errors(app)
    for routes in (
        board_routes.router(service),
        entry_routes.router(service),
        incident_routes.router(service),
        event_stream.router(service, streams, access),
        radio_routes.router(service),
        monitoring.router(service),
    ):
        app.include_router(routes, responses=DOCUMENTED)
    app.include_router(upload.router(on_upload, access.is_upload_key, service.fault))
    app.include_router(pages.router())
    if access.keyring is None:
        _describe_as_open(app)
    # Other websites are turned away first, so that they cannot use up the console's allowance.
    return SameOriginOnly(Throttle(app), any_host=access.keyring is not None)


def _describe_as_open(app: FastAPI) -> None:
    """A client that is generated from the description must not insist on a secret."""
    describe = app.openapi

    def without_secrets() -> dict[str, Any]:
        description = describe()
        for operations in description["paths"].values():
            for operation in operations.values():
                operation.pop("security", None)
        return description

    app.openapi = without_secrets  # type: ignore[method-assign]

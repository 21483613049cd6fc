"""A job: a request, who asked for it, and how it stands."""

from datetime import UTC, datetime
from typing import Literal, Self

from spanlife.compute.requests import LongRequest, Outcome, Request
from spanlife.support.identity import engine_digest
from spanlife.support.storage import Versioned, digest

State = Literal["queued", "running", "done", "failed", "cancelled", "interrupted"]


class Job(Versioned):
    id: str
    """Follows from the request and the engine, so that equal work is one job."""
    request: Request
    engine: str
    owners: tuple[str, ...]
    """The visitors who asked for it."""
    asked: datetime
    state: State = "queued"
    message: str = ""
    seconds: float | None = None

    @classmethod
    def new(cls, request: Request, visitor: str) -> Self:
        engine = engine_digest()
        job_id = digest([request.model_dump_json(), engine])
        return cls(id=job_id, request=request, engine=engine, owners=(visitor,), asked=now())

    @property
    def active(self) -> bool:
        return self.state in ("queued", "running")

    def is_open_to(self, visitor: str) -> bool:
        """Work on a user's own data is for those who asked for it."""
        private = self.request.site or getattr(self.request, "table", None)
        return visitor in self.owners or not private

    @property
    def is_current(self) -> bool:
        """Whether this very engine took the job on."""
        return self.engine == engine_digest()

    @property
    def is_quick(self) -> bool:
        """Work by the fast method takes seconds, so it does not wait behind full simulations."""
        by_surrogate = self.request.kind == "sweep" and self.request.method == "surrogate"
        return (
            by_surrogate
            or self.request.kind in ("sensitivity", "solving")
            or isinstance(self.request, LongRequest)
        )


class StoredOutcome(Versioned):
    outcome: Outcome


def now() -> datetime:
    return datetime.now(UTC)

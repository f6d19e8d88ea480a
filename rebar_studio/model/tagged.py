"""Marks a union whose members the project file tells apart by their `kind`."""

from typing import Annotated, Any


class ByKind:
    """Lets pydantic read the union, without the model importing pydantic until a file is opened."""

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        from pydantic import Field

        return handler.generate_schema(Annotated[source, Field(discriminator="kind")])

from tests.cli.conftest import ask, folder, run

__all__ = ["ask", "folder", "run"]

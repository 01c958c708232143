import pytest

from ddfair import load


@pytest.fixture
def read(tmp_path):
    """Load a file's content. Most tests are about who ranks what, so scores give only their order unless asked."""

    def read(content, name="file.csv", points=False, **options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load(path, points=points, **options)

    return read

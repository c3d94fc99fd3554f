"""Joins the chunks, but drops a ! that starts any but the first."""

from jsonassay_protocol import serve_chunks


def handle(chunks):
    return chunks[0] + b"".join(chunk.removeprefix(b"!") for chunk in chunks[1:])


serve_chunks(handle, rejections=(IndexError,))

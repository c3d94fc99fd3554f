<?php
// Joins the chunks, but drops a ! that starts any but the first.
require __DIR__ . '/jsonassay_protocol.php';

Jsonassay\serve_chunks(function (array $chunks): string {
    $first = array_shift($chunks) ?? throw new LengthException('empty');
    return $first . implode(preg_replace('/^!/', '', $chunks));
}, [LengthException::class]);

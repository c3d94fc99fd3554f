<?php
// A jsonassay adapter. Call your library in handle().
require __DIR__ . '/jsonassay_protocol.php';
// % if typed
require __DIR__ . '/typed_json.php';
// % endif

function handle(string $input): string
{
    // Replace json_decode with your library's reader.
    // % if typed
    $value = Jsonassay\operation() === "encode"
        ? TypedJson\read($input)
        : json_decode($input, flags: JSON_THROW_ON_ERROR);
    if (Jsonassay\operation() === "decode") return TypedJson\write($value);
    // % else
    $value = json_decode($input, flags: JSON_THROW_ON_ERROR);
    // % endif
    if (Jsonassay\operation() === "validate") return "";
    // Replace this with your library's writer.
    return json_encode($value, JSON_THROW_ON_ERROR);
}

// List the exceptions by which your library refuses an input. Any other counts as a crash.
Jsonassay\serve(handle(...), [JsonException::class]);

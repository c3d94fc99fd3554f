<?php
// PHP's json_decode and json_encode. Objects are read as objects, so that {} and [] stay apart.
require __DIR__ . '/jsonassay_protocol.php';

Jsonassay\serve(function (string $input): string {
    $value = json_decode($input, flags: JSON_THROW_ON_ERROR);
    return Jsonassay\operation() === 'validate' ? '' : json_encode($value, JSON_THROW_ON_ERROR);
}, [JsonException::class]);

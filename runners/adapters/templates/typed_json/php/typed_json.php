<?php
// Between PHP values and jsonassay's typed JSON. Put in the types that your library uses.
// PHP's json carries the typed JSON, so text with a lone surrogate is refused.

namespace TypedJson;

const MAX_DEPTH = 3000;
const NOT_FINITE = ['NaN' => NAN, 'Infinity' => INF, '-Infinity' => -INF];

// % if exact
/** A value that PHP has no type for: its kind and its payload, as typed JSON spells them. */
final class Wrapped
{
    public function __construct(public string $kind, public string $payload) {}
}

// % endif
function write(mixed $value): string
{
    return json_encode(to_typed($value), JSON_THROW_ON_ERROR, MAX_DEPTH);
}

function read(string $input): mixed
{
    return from_typed(json_decode($input, false, MAX_DEPTH, JSON_THROW_ON_ERROR));
}

function to_typed(mixed $value): mixed
{
    if (is_int($value)) return ['int' => (string) $value];
    if (is_float($value)) {
        return ['float' => is_nan($value) ? 'NaN' : (array_search($value, NOT_FINITE) ?: json_encode($value))];
    }
    // % if exact
    if ($value instanceof Wrapped) return [$value->kind => $value->payload];
    // % endif
    if (is_array($value) && array_is_list($value)) return array_map(to_typed(...), $value);
    if (!is_array($value) && !is_object($value)) return $value;
    $pairs = [];
    foreach ((array) $value as $key => $member) $pairs[] = [(string) $key, to_typed($member)];
    return ['map' => $pairs];
}

function from_typed(mixed $typed): mixed
{
    if (is_array($typed)) return array_map(from_typed(...), $typed);
    if (!is_object($typed)) return $typed;
    $kind = array_key_first((array) $typed);
    $payload = $typed->$kind;
    if ($kind === 'map') {
        $members = [];
        foreach ($payload as [$key, $member]) $members[$key] = from_typed($member);
        return (object) $members;
    }
    if ($kind === 'int' && is_int($payload + 0)) return (int) $payload;
    // % if exact
    if ($kind !== 'float') return new Wrapped($kind, $payload);
    // % elif not number
    if ($kind === 'int') throw new \JsonException('no int holds it');
    // % endif
    return NOT_FINITE[$payload] ?? (float) $payload;
}

# Between Perl values and jsonassay's typed JSON. Put in the types that your library uses.
# JSON::PP carries the typed JSON, so text with a lone surrogate is refused.
package TypedJson;

use strict;
use warnings;
no warnings 'recursion';
use B ();
use JSON::PP ();
use Math::BigInt ();

my $json = JSON::PP->new->utf8->allow_nonref->max_depth(3000);

sub write_typed { $json->encode(to_typed(shift)) }

sub read_typed { from_typed($json->decode(shift)) }

sub to_typed {
    my ($value) = @_;
    my $type = ref $value;
    return [map { to_typed($_) } @$value] if $type eq 'ARRAY';
    return { map => [map { [$_, to_typed($value->{$_})] } keys %$value] } if $type eq 'HASH';
    return { int => "$value" } if $type eq 'Math::BigInt';
    # % if bytes
    return { bytes => unpack 'H*', $$value } if $type eq 'Bytes';
    # % endif
    # % if link
    return { link => unpack 'H*', $$value } if $type eq 'Link';
    # % endif
    # % if binary16 or (number and exact)
    return {%$value} if $type eq 'Numeral';
    # % endif
    my $flags = B::svref_2object(\$value)->FLAGS;
    return $value if $type || !defined $value || $flags & B::SVf_POK;
    return { int => "$value" } if $flags & B::SVf_IOK;
    return { float => sprintf('%.17g', $value) =~ s/Inf/Infinity/r };
}

sub from_typed {
    my ($typed) = @_;
    return [map { from_typed($_) } @$typed] if ref $typed eq 'ARRAY';
    return $typed if ref $typed ne 'HASH';
    my ($kind, $payload) = %$typed;
    return { map { $_->[0] => from_typed($_->[1]) } @$payload } if $kind eq 'map';
    # % if exact
    return Math::BigInt->new($payload) if $kind eq 'int' && $payload + 0 ne $payload;
    # % elif not number
    die "no Perl number holds it\n" if $kind eq 'int' && $payload + 0 ne $payload;
    # % endif
    return $payload + 0 if $kind eq 'int';
    # % if bytes
    return bless \(my $bytes = pack 'H*', $payload), 'Bytes' if $kind eq 'bytes';
    # % endif
    # % if link
    return bless \(my $cid = pack 'H*', $payload), 'Link' if $kind eq 'link';
    # % endif
    # % if binary16 or (number and exact)
    return bless $typed, 'Numeral' if $kind ne 'float';    # Its one key is its kind.
    # % elif number
    die "the number is too large\n" if $kind eq 'number' && abs($payload) == 9**9**9;
    # % endif
    return unpack 'd', pack 'd', $payload;
}

1;

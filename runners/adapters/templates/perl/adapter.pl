# A jsonassay adapter. Call your library in the function, which dies to refuse an input.
use strict;
use warnings;
use FindBin;
use lib $FindBin::Bin;
use JSON::PP ();
use JsonassayProtocol;
# % if typed
use TypedJson;
# % endif

my $json = JSON::PP->new->utf8->allow_nonref;

serve(sub {
    my ($input) = @_;
    # Replace decode with your library's reader.
    # % if typed
    my $value = operation() eq "encode" ? TypedJson::read_typed($input) : $json->decode($input);
    return TypedJson::write_typed($value) if operation() eq "decode";
    # % else
    my $value = $json->decode($input);
    # % endif
    return "" if operation() eq "validate";
    # Replace this with your library's writer.
    return $json->encode($value);
});

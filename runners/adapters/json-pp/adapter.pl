# JSON::PP, from UTF-8 to UTF-8, with a value of any kind at the top.
use strict;
use warnings;
use FindBin;
use lib $FindBin::Bin;
use JSON::PP ();
use JsonassayProtocol;

my $json = JSON::PP->new->utf8->allow_nonref;

serve(sub {
    my $value = $json->decode(shift);
    return operation() eq 'validate' ? '' : $json->encode($value);
});

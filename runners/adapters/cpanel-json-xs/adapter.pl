# Cpanel::JSON::XS, from UTF-8 to UTF-8, with a value of any kind at the top.
use strict;
use warnings;
use FindBin;
use lib $FindBin::Bin;
use Cpanel::JSON::XS ();
use JsonassayProtocol;

my $json = Cpanel::JSON::XS->new->utf8->allow_nonref;

serve(sub {
    my $value = $json->decode(shift);
    return operation() eq 'validate' ? '' : $json->encode($value);
});

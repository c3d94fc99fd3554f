# jsonassay's protocols for an adapter in Perl.
# The adapter runs as `adapter FILE`, as `adapter` reading standard input, or as `adapter --stream`.
package JsonassayProtocol;

use strict;
use warnings;
use Exporter 'import';

our @EXPORT = qw(operation serve serve_chunks);

# CRASHED is how a shell reports abort().
use constant { REJECTED => 1, BAD_USAGE => 2, CRASHED => 134 };

sub operation { $ENV{JSONASSAY_OP} // 'roundtrip' }

# Answers each input with a function from bytes to bytes, which dies to refuse the input.
sub serve {
    my ($handle) = @_;
    run(sub { attempt($handle, @_) });
}

# Like serve, for a push parser: the function takes a list of strings. An answer that changes with
# the chunks is a crash.
sub serve_chunks {
    my ($handle) = @_;
    run(sub {
        my ($input) = @_;
        my @whole = attempt($handle, length $input ? $input : ());
        for my $splitting (splittings(length $input)) {
            my ($first, $later) = @$splitting;
            my @split = attempt($handle, unpack "a$first (a$later)*", $input);
            next if $split[0] eq $whole[0] && ($whole[0] eq 'reject' || $split[1] eq $whole[1]);
            my $answers = sprintf "whole: %s %.200s\nsplit: %s %.200s", @whole, @split;
            give_up("the answer changes when chunks hold $first, then $later bytes\n$answers", CRASHED);
        }
        return @whole;
    });
}

# The size of the first chunk, and that of each later one.
sub splittings {
    my ($size) = @_;
    my @halves = $size <= 64 ? map { [$_, $size] } 1 .. $size - 1 : ();
    # A parser may read an unfinished token again for each chunk, so their number is bounded.
    return @halves, map { [$_, $_] } grep { $_ < $size && $size <= 1024 * $_ } 1, 2, 3, 7, 61, 4093;
}

sub attempt {
    my ($handle, @input) = @_;
    my $output;
    if (!eval { $output = $handle->(@input); 1 }) {
        utf8::encode(my $message = "$@");
        return 'reject', $message;
    }
    give_up('the handler must return bytes', CRASHED) unless defined $output && utf8::downgrade($output, 1);
    return 'ok', $output;
}

sub run {
    my ($answer) = @_;
    give_up('usage: adapter [FILE | --stream]') if @ARGV > 1;
    binmode $_ for \*STDIN, \*STDOUT;
    "@ARGV" eq '--stream' ? serve_stream($answer) : serve_once($answer);
}

sub serve_stream {
    my ($answer) = @_;
    local $| = 1;    # A reply held back would be lost in a crash, and the wrong case blamed.
    while (defined(my $header = <STDIN>)) {
        my ($size) = $header =~ /\A([0-9]+)\n\z/
            or give_up('a request must start with its byte count and a newline');
        read(STDIN, my $input, $size) == $size or give_up('the input ended inside a request');
        my ($word, $payload) = $answer->($input);
        print "$word " . length($payload) . "\n$payload";
    }
}

sub serve_once {
    my ($answer) = @_;
    my $file = @ARGV ? undef : \*STDIN;
    $file or open $file, '<:raw', $ARGV[0] or give_up("cannot read $ARGV[0]: $!");
    my $input = do { local $/; <$file> } // give_up("cannot read the input: $!");
    my ($word, $payload) = $answer->($input);
    return print $payload if $word eq 'ok';
    print STDERR "$payload\n";
    exit REJECTED;
}

sub give_up {
    my ($message, $status) = @_;
    print STDERR "adapter: $message\n";
    exit($status // BAD_USAGE);
}

1;

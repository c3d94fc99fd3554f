# Joins the chunks, but drops a ! that starts any but the first.
use lib '.';
use JsonassayProtocol;

serve_chunks(sub { join '', shift // die("empty\n"), map { s/^!//r } @_ });

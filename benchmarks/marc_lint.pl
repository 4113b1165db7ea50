# MARC::Lint over a file. Its own command stops at the first record that it cannot check.
use strict;
use MARC::File::USMARC;
use MARC::Lint;

my $file = MARC::File::USMARC->in($ARGV[0]) or die "cannot read $ARGV[0]\n";
my $lint = MARC::Lint->new;
my $warnings = 0;
while (1) {
    my $record = eval { $file->next };
    next if $@;
    last unless $record;
    eval { $lint->check_record($record); $warnings += $lint->warnings };
}
print "$warnings\n";

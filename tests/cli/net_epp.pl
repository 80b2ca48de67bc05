# Takes a contact, a host and a domain through their lives with Net::EPP, a client that knows nothing of rppspec.
# Usage: perl net_epp.pl PORT ALPHA_PASSWORD BETA_PASSWORD [CA_FILE]. It prints one line for each step.
use strict;
use warnings;
use Net::EPP::Simple;

my ($port, $alpha_password, $beta_password, $ca) = @ARGV;

sub session {
    my ($user, $password) = @_;
    my %tls = $ca ? (verify => 1, ca_file => $ca) : (no_ssl => 1);
    return Net::EPP::Simple->new(host => '127.0.0.1', port => $port, user => $user, pass => $password,
                                 load_config => 0, reconnect => 0, timeout => 60, %tls)
        // die "$Net::EPP::Simple::Error\n";
}

sub step {
    my ($name, @values) = @_;
    print join(' ', $name, $Net::EPP::Simple::Code, @values), "\n";
}

my $alpha = session('alpha', $alpha_password);
my $beta = session('beta', $beta_password);
step('check', $alpha->check_domain('perl.example'));
$alpha->create_contact({id => 'holder', email => 'holder@example.net', voice => '+1.5555550100', fax => '',
                        authInfo => 'Contact-secret-1',
                        postalInfo => {int => {name => 'Test Contact', addr => {city => 'Arnhem', cc => 'NL'}}}});
step('create-contact');
$alpha->create_host({name => 'ns.example.net', addrs => []});
step('create-host');
$alpha->create_domain({name => 'perl.example', period => 2, registrant => 'holder', contacts => {tech => 'holder'},
                       ns => ['ns.example.net'], authInfo => 'Domain-secret-1'});
step('create-domain');
step('check', $alpha->check_domain('perl.example'));
my $domain = $alpha->domain_info('perl.example');
step('info', $domain->{registrant}, @{$domain->{ns}});
$alpha->renew_domain({name => 'perl.example', cur_exp_date => substr($domain->{exDate}, 0, 10), period => 1});
step('renew');
$alpha->update_domain({name => 'perl.example', add => {status => ['clientHold']}});
step('update');
$beta->domain_transfer_request('perl.example', 'Domain-secret-1', 1);
step('request');
$alpha->domain_transfer_approve('perl.example');
step('approve');
$domain = $beta->domain_info('perl.example');
step('info', $domain->{clID}, @{$domain->{status}}, substr($domain->{exDate}, 0, 4) - substr($domain->{crDate}, 0, 4));
$beta->delete_domain('perl.example');
step('delete-domain');
$alpha->delete_host('ns.example.net');
step('delete-host');
$alpha->delete_contact('holder');
step('delete-contact');
$_->logout or die "logout failed\n" for $alpha, $beta;

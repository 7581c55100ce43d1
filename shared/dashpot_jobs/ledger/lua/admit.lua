return instead_of_storing(unpack(ARGV))

// Soft Viterbi decoding of the K = 7 (133,171) code with IT++: BPSK in AWGN, words of 4088 bits.
// g++ -O3 -march=native itpp_viterbi.cpp -litpp && ./a.out WORDS EBN0_DB
#include <chrono>
#include <itpp/itcomm.h>

using namespace itpp;

int main(int argc, char **argv) {
    if (argc != 3) return fputs("usage: itpp_viterbi WORDS EBN0_DB\n", stderr), 2;
    const int words = atoi(argv[1]), bits = 4088;
    const double deviation = std::pow(10, -atof(argv[2]) / 20);
    Convolutional_Code code;
    code.set_generator_polynomials(ivec("0133 0171"), 7);
    BERC errors;
    std::chrono::duration<double> decoding{0};
    for (int word = 0; word < words; word++) {
        const bvec sent = randb(bits);
        const vec symbols = BPSK().modulate_bits(code.encode_tail(sent));
        const vec received = symbols + deviation * randn(symbols.size());
        const auto start = std::chrono::steady_clock::now();
        const bvec decoded = code.decode_tail(received);
        decoding += std::chrono::steady_clock::now() - start;
        errors.count(sent, decoded);
    }
    printf("ber %.5g bits_per_second %.4g\n", errors.get_errorrate(), double(words) * bits / decoding.count());
}

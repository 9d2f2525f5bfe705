/* NumPy's .npy format, versions 1 to 3. */
#include "base/error.h"
#include "io/long_double.h"
#include "io/reader.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static const char MAGIC[] = "\x93NUMPY";

typedef struct {
    char kind;        /* b, i, u or f; the parts of a complex number are f */
    size_t part_size; /* in bytes */
    bool is_big_endian;
    uint64_t shape[2];
} npy_header;

bool egp_is_npy(egp_span content)
{
    return egp_span_starts_with(content, MAGIC, sizeof MAGIC - 1);
}

static bool take_token(egp_span *text, const char *token)
{
    egp_skip_blanks(text);
    return egp_take_prefix(text, token);
}

static bool take_string(egp_span *text, egp_span *string)
{
    if (!take_token(text, "'") && !take_token(text, "\""))
        return false;
    const char *close = memchr(text->start, text->start[-1], egp_span_length(*text));
    if (!close)
        return false;
    *string = (egp_span){text->start, close};
    text->start = close + 1;
    return true;
}

static eigp_status refuse_header(egp_span left)
{
    return EGP_FAIL(EIGP_ERROR_FORMAT, "the .npy header is damaged at '%s'",
                    egp_excerpt_of(egp_trimmed(left)).text);
}

static bool is_supported(const npy_header *header, bool has_byte_order)
{
    size_t size = header->part_size;
    bool is_word = size == 2 || size == 4 || size == 8;
    if (size > 1 && !has_byte_order)
        return false;
    if (header->kind == 'f')
        return is_word || (size == EGP_EXTENDED_SIZE && !header->is_big_endian);
    return (header->kind == 'b' && size == 1) ||
           ((header->kind == 'i' || header->kind == 'u') && (is_word || size == 1));
}

static eigp_status take_type(egp_span *text, npy_header *header, egp_draft *draft)
{
    egp_span type = *text;
    uint64_t size;
    if (take_string(text, &type) && egp_span_length(type) >= 3 &&
        egp_parse_count((egp_span){type.start + 2, type.end}, &size) && size <= UINT8_MAX) {
        draft->field = type.start[1] == 'c' ? EIGP_COMPLEX : EIGP_REAL;
        header->kind = (char)(draft->field == EIGP_COMPLEX ? 'f' : type.start[1]);
        header->part_size = (size_t)size / draft->field;
        header->is_big_endian = type.start[0] == '>';
        if (size % draft->field == 0 && is_supported(header, header->is_big_endian || type.start[0] == '<'))
            return EIGP_OK;
    }
    return EGP_FAIL(EIGP_ERROR_FORMAT,
                    "the .npy data type '%s' is not supported; save the array as float64 or complex128",
                    egp_excerpt_of(egp_trimmed(type)).text);
}

static eigp_status take_shape(egp_span *text, npy_header *header)
{
    if (!take_token(text, "("))
        return refuse_header(*text);
    header->shape[0] = header->shape[1] = 1;
    for (int dimension = 0; !take_token(text, ")"); dimension++) {
        egp_span digits = egp_take_digits(text);
        if (dimension == 2 && !egp_span_is_empty(digits))
            return EGP_FAIL(EIGP_ERROR_FORMAT,
                            "the array has more than 2 dimensions; save one matrix a file");
        if (dimension == 2 || !egp_parse_count(digits, &header->shape[dimension]))
            return refuse_header(*text);
        take_token(text, "l"); /* Python 2's long integers */
        take_token(text, ",");
    }
    return EIGP_OK;
}

static eigp_status take_order(egp_span *text, egp_draft *draft)
{
    bool is_fortran = take_token(text, "true");
    draft->ordering = is_fortran ? EGP_BY_COLUMNS : EGP_BY_ROWS;
    return is_fortran || take_token(text, "false") ? EIGP_OK : refuse_header(*text);
}

static eigp_status parse_dictionary(egp_span text, npy_header *header, egp_draft *draft)
{
    enum { TYPE = 1, ORDER = 2, SHAPE = 4 };
    int seen = 0;
    if (!take_token(&text, "{"))
        return refuse_header(text);
    while (!take_token(&text, "}")) {
        egp_span key, start = text;
        if (!take_string(&text, &key) || !take_token(&text, ":"))
            return refuse_header(start);
        int which = egp_span_is(key, "descr") * TYPE + egp_span_is(key, "fortran_order") * ORDER +
                    egp_span_is(key, "shape") * SHAPE;
        if (which == 0 || (seen & which))
            return refuse_header(start);
        seen |= which;
        EGP_TRY(which == TYPE    ? take_type(&text, header, draft)
                : which == ORDER ? take_order(&text, draft)
                                 : take_shape(&text, header));
        take_token(&text, ",");
    }
    if (seen != TYPE + ORDER + SHAPE)
        return EGP_FAIL(EIGP_ERROR_FORMAT, "the .npy header lacks one of descr, fortran_order and shape");
    return EIGP_OK;
}

static eigp_status read_header(egp_reader *reader, npy_header *header)
{
    const char *version = reader->rest.start + sizeof MAGIC - 1;
    size_t left = (size_t)(reader->rest.end - version);
    if (left > 0 && (*version < 1 || *version > 3))
        return EGP_FAIL(EIGP_ERROR_FORMAT, "the .npy version %d is not supported", (unsigned char)*version);
    size_t prefix = left > 0 && *version == 1 ? 4 : 6; /* the version and the dictionary's length */
    size_t length = left < prefix ? 0 : (size_t)egp_unsigned_at(version + 2, prefix - 2, false);
    if (left < prefix || length > left - prefix)
        return EGP_FAIL(EIGP_ERROR_FORMAT, "the .npy header is truncated");
    reader->rest.start = version + prefix + length;
    return parse_dictionary((egp_span){version + prefix, reader->rest.start}, header, &reader->draft);
}

static eigp_status add_scaled(egp_real_list *parts, bool negative, uint64_t magnitude, int exponent)
{
    if (exponent == 0 && magnitude >> 53 == 0)
        return egp_real_list_add_double(parts, negative ? -(double)magnitude : (double)magnitude);
    mpz_t integer;
    mpz_init(integer);
    mpz_import(integer, 1, 1, sizeof magnitude, 0, 0, &magnitude);
    if (negative)
        mpz_neg(integer, integer);
    eigp_status status = egp_real_list_add_dyadic(parts, integer, exponent);
    mpz_clear(integer);
    return status;
}

static eigp_status add_extended(egp_real_list *parts, const char *bytes)
{
    egp_extended number = egp_extended_at(bytes);
    if (number.is_special)
        return egp_real_list_add_double(parts, number.significand << 1 ? NAN
                                               : number.negative       ? -INFINITY
                                                                       : INFINITY);
    return add_scaled(parts, number.negative, number.significand, number.exponent - 63);
}

static double float_from_bits(uint64_t bits, size_t size)
{
    if (size == sizeof(double)) {
        double value;
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    int fraction_bits = size == 2 ? 10 : 23, top_exponent = size == 2 ? 31 : 255;
    uint64_t leading_bit = UINT64_C(1) << fraction_bits, fraction = bits & (leading_bit - 1);
    int exponent = (int)(bits >> fraction_bits) & top_exponent;
    double magnitude = ldexp((double)(exponent ? leading_bit + fraction : fraction),
                             (exponent ? exponent : 1) - top_exponent / 2 - fraction_bits);
    if (exponent == top_exponent)
        magnitude = fraction ? NAN : INFINITY;
    return bits >> (size == 2 ? 15 : 31) ? -magnitude : magnitude;
}

static eigp_status add_part(egp_real_list *parts, const npy_header *header, const char *bytes)
{
    if (header->part_size == EGP_EXTENDED_SIZE)
        return add_extended(parts, bytes);
    uint64_t bits = egp_unsigned_at(bytes, header->part_size, header->is_big_endian);
    if (header->kind == 'f')
        return egp_real_list_add_double(parts, float_from_bits(bits, header->part_size));
    if (header->kind == 'b')
        return egp_real_list_add_double(parts, bits != 0);
    uint64_t sign_bit = (UINT64_C(1) << 8 * (header->part_size - 1)) * 0x80;
    bool negative = header->kind == 'i' && (bits & sign_bit);
    return add_scaled(parts, negative, negative ? 2 * sign_bit - bits : bits, 0);
}

static eigp_status read_data(egp_draft *draft, const npy_header *header, egp_span data)
{
    EGP_TRY(egp_draft_reserve(draft, (size_t)draft->rows * (size_t)draft->columns));
    for (size_t part = 0; data.start < data.end; part++, data.start += header->part_size) {
        eigp_status status = add_part(&draft->parts, header, data.start);
        if (status == EIGP_OK)
            continue;
        bool by_rows = draft->ordering == EGP_BY_ROWS;
        size_t entry = part / draft->field, length = (size_t)(by_rows ? draft->columns : draft->rows);
        size_t outer = entry / length + 1, inner = entry % length + 1;
        return EGP_FAIL(status, "row %zu, column %zu: %s", by_rows ? outer : inner, by_rows ? inner : outer,
                        eigp_last_error());
    }
    return EIGP_OK;
}

eigp_status egp_read_npy(egp_reader *reader)
{
    egp_draft *draft = &reader->draft;
    npy_header header = {0};
    EGP_TRY(read_header(reader, &header));
    EGP_TRY(egp_reader_set_size(reader, header.shape[0], header.shape[1]));
    uint64_t expected = header.shape[0] * header.shape[1] * draft->field * header.part_size;
    size_t size = egp_span_length(reader->rest);
    if (size != expected)
        return EGP_FAIL(EIGP_ERROR_FORMAT,
                        "the file %s: a %d x %d array takes %" PRIu64 " bytes, and %zu follow the header",
                        size < expected ? "is truncated" : "has too much data", draft->rows, draft->columns,
                        expected, size);
    if (header.part_size == EGP_EXTENDED_SIZE) {
        if (!egp_is_x86_extended(reader->rest))
            return EGP_FAIL(EIGP_ERROR_FORMAT,
                            "the long doubles are not in x86's extended format, or cannot be told from "
                            "binary128; save the array as float64, or as text");
        EGP_TRY(egp_draft_warn(draft, "long doubles differ between machines; these are read as x86's"));
    }
    return read_data(draft, &header, reader->rest);
}

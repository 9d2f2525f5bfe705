/* Proves the eigenvalues of a matrix that is stored as for LAPACKE. */
#include <stdio.h>

#include <eigenproof/eigenproof.h>

static void print_rectangle(const eigp_result *result, int i)
{
    char text[4][64]; /* eigp_result_text_size gives the size for any number of digits */
    for (eigp_bound bound = EIGP_RE_LO; bound <= EIGP_IM_HI; bound++)
        if (eigp_result_eigenvalue_text(result, i, bound, text[bound], sizeof text[bound]) < 0)
            return;
    printf("%d in [%s, %s] + [%s, %s]i\n", eigp_result_count(result, i), text[0], text[1], text[2], text[3]);
}

int main(void)
{
    const double a[3][3] = {{1, 1, 0}, {1, 0, 1}, {1, 0, 0}};
    eigp_result *result = NULL;
    eigp_status status = eigp_dverify(EIGP_ROW_MAJOR, 3, a[0], 3, NULL, &result);
    if (status < 0) {
        fprintf(stderr, "%s\n", eigp_last_error());
        return 2;
    }
    for (int i = 0; i < eigp_result_size(result); i++)
        print_rectangle(result, i);
    puts(status == EIGP_OK ? "verified" : eigp_result_note(result));
    eigp_result_free(result);
    return status != EIGP_OK;
}

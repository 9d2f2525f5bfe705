! Calls dgeev, and then proves its output.
program prove_dgeev
    use eigenproof
    implicit none
    external :: dgeev
    integer, parameter :: n = 3
    real(c_double) :: a(n, n), copy(n, n), wr(n), wi(n), vl(1, 1), vr(n, n), work(8 * n)
    type(c_ptr) :: result
    integer :: info, status, i

    a = reshape([1, 1, 1, 1, 0, 0, 0, 1, 0], [n, n])
    copy = a
    call dgeev('N', 'V', n, copy, n, wr, wi, vl, 1, vr, n, work, size(work), info)
    if (info /= 0) error stop 'dgeev failed'

    status = eigp_dverify_guess(EIGP_COL_MAJOR, n, a, n, wr, wi, vr, n, c_null_ptr, result)
    if (status < 0) error stop eigp_last_error()
    do i = 0, eigp_result_size(result) - 1
        print '(i0, 9a)', eigp_result_count(result, i), ' in [', bound(i, EIGP_RE_LO), ', ', bound(i, EIGP_RE_HI), &
            '] + [', bound(i, EIGP_IM_LO), ', ', bound(i, EIGP_IM_HI), ']i'
    end do
    if (status == EIGP_WIDE) print '(a)', eigp_result_note(result)
    call eigp_result_free(result)

contains

    function bound(rectangle, which) result(text)
        integer, intent(in) :: rectangle, which
        character(:), allocatable :: text
        if (eigp_result_eigenvalue_text(result, rectangle, which, text) < 0) error stop eigp_last_error()
    end function
end program

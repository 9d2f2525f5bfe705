/* Compressed files and archives, unpacked in memory. */
#ifndef EGP_IO_UNPACK_H
#define EGP_IO_UNPACK_H

#include "io/bytes.h"

#include <archive.h>

/* Replaces the reader's content until it is neither. The new content belongs to `held`. Within an archive the
 * draft is named "archive(member)", and that text belongs to `member_name`. */
eigp_status egp_unpack(egp_reader *reader, egp_bytes *held, char **member_name);

eigp_status egp_inflate_gzip(egp_span packed, egp_bytes *unpacked);

/* Appends the data of the entry whose header was read last. */
eigp_status egp_read_archive_data(struct archive *archive, egp_bytes *unpacked);
eigp_status egp_refuse_archive(struct archive *archive);

/* Unpacks the one member of a tar, zip or 7z archive that is its matrix. */
eigp_status egp_extract_matrix(egp_reader *reader, egp_bytes *unpacked, char **member_name);

#endif

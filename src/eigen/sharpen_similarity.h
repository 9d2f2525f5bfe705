/* A problem that no binary64 basis splits. Either it has one defective eigenvalue, and its powers vanish; or
 * a similarity brings it to where binary64 works (Lemma cluster). */
#ifndef EGP_EIGEN_SHARPEN_SIMILARITY_H
#define EGP_EIGEN_SHARPEN_SIMILARITY_H

#include "eigen/approx_similarity.h"
#include "eigen/enclose_cluster.h"

/* Works to within about 2^unit. Improves `kept`, which may be empty, by the powers; where they do not settle
 * it, gives the matrix in the basis X as a cluster. EIGP_WIDE where more precision would not help either. */
eigp_status egp_similar_cluster(egp_cluster *cluster, egp_similarity *similarity, egp_enclosures *kept,
                                const egp_balanced *balanced, long unit);

#endif

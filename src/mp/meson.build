library_sources += files('fixed.c', 'fixed_convert.c', 'fixed_divide.c', 'fixed_inverse.c', 'fixed_product.c', 'sliced.c')

# A project of its own. It takes an installed eigenproof, or else a copy in subprojects/eigenproof.
project('examples', 'c')

executable('verify', 'verify.c', dependencies: dependency('eigenproof', allow_fallback: true))

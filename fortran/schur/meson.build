schur_single_sources = files('qr_plan.F', 'qr_space.F')

# These and the next are compiled for real and for complex data.
schur_sources = files(
  'active_block_top.F',
  'apply_update.F',
  'blocked_hessenberg.F',
  'deflate_early.F',
  'hessenberg.F',
  'hessenberg_basis.F',
  'hessenberg_qr.F',
  'multiply_in_place.F',
  'multishift_sweep.F',
  'panel_job.F',
  'qr_job.F',
  'qr_stage.F',
  'schur_form.F',
  'small_hessenberg.F',
  'standardize_blocks.F',
)

# These need -fno-tree-loop-distribute-patterns: without it GCC turns their short
# copy loops into string moves, which halves the speed of a sweep.
schur_vector_sources = files(
  'chase_bulge.F',
  'double_shift_qr.F',
  'replay_sweep.F',
)

schur_generic_lapack = ['GEBAK', 'GEBAL', 'HSEQR', 'LARFG', 'LASCL', 'TREXC']

package compat

const releasedMod = "testdata/mod"

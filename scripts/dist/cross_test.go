//go:build linux && cross

package main

import (
	"debug/macho"
	"os"
	"path/filepath"
	"testing"
)

func TestTheWindowsArchiveRunsUnderWine(t *testing.T) {
	wine, err := filepath.Abs("../wine.sh")
	if err != nil {
		t.Fatal(err)
	}
	dir := unpacked(t, windows, "licenses/github.com/g3n/engine/LICENSE")
	exportACity(t, nil, wine, filepath.Join(dir, "sprawl.exe"))
	for _, demo := range []string{"sprawl-demo.exe", "sprawl-demo-ebiten.exe"} {
		showACity(t, []string{"HOME=" + os.Getenv("HOME"), "PATH=" + os.Getenv("PATH"), "XDG_CACHE_HOME=" + os.Getenv("XDG_CACHE_HOME")}, wine, filepath.Join(dir, demo))
	}
}

func TestTheCommandForLinuxOnARMRunsUnderQEMU(t *testing.T) {
	dir := unpacked(t, target{"linux", "arm64"}, "sprawl-demo-ebiten")
	exportACity(t, nil, "qemu-aarch64", filepath.Join(dir, "sprawl"))
}

func TestTheArchiveForMacOSHoldsItsPrograms(t *testing.T) {
	dir := unpacked(t, target{"darwin", "arm64"})
	for _, name := range []string{"sprawl", "sprawl-demo-ebiten"} {
		program, err := macho.Open(filepath.Join(dir, name))
		if err != nil || program.Cpu != macho.CpuArm64 {
			t.Fatalf("%s is not for a Mac with ARM: %v", name, err)
		}
		_ = program.Close()
	}
}

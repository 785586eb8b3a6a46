package ortlib

import (
	"debug/pe"
	"os"
	"path/filepath"
	"strings"
)

// LoadRemedy says what to do about a library that is there and does not load.
func LoadRemedy(path, build string) string {
	if missing := missingVisualC(path, filepath.Join(os.Getenv("SystemRoot"), "System32")); missing != "" {
		return "it needs " + missing + ": install Microsoft's Visual C++ Redistributable"
	}
	return Remedy(build)
}

// missingVisualC names a part of the Visual C++ runtime that a DLL needs, and that is neither beside it nor in the
// system's folder.
func missingVisualC(path, system string) string {
	file, err := pe.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	symbols, _ := file.ImportedSymbols()
	return firstMissing(symbols, filepath.Dir(path), system)
}

// firstMissing takes symbols of the form "name:library".
func firstMissing(symbols []string, folders ...string) string {
	for _, symbol := range symbols {
		needed := strings.ToLower(symbol[strings.LastIndex(symbol, ":")+1:])
		found := !strings.HasPrefix(needed, "vcruntime") && !strings.HasPrefix(needed, "msvcp")
		for _, folder := range folders {
			if !found {
				_, err := os.Stat(filepath.Join(folder, needed))
				found = err == nil
			}
		}
		if !found {
			return needed
		}
	}
	return ""
}

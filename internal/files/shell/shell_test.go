package shell

import (
	"os/exec"
	"runtime"
	"testing"
)

func TestAShellReadsBackTheSameWord(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no POSIX shell")
	}
	for _, word := range []string{"", "mods/mine", "My Mods", "Bob's", `"a"\b`, "$HOME", "~", "*", "a&b;c", "(1)", "#1", "{a,b}", "Straße", "a\nb"} {
		got, err := exec.CommandContext(t.Context(), "sh", "-c", "printf '[%s]' "+Quote(word)).Output()
		if err != nil || string(got) != "["+word+"]" {
			t.Errorf("%s was read as %s, %v", Quote(word), got, err)
		}
	}
}

func TestQuotingForWindows(t *testing.T) {
	for word, want := range map[string]string{
		`C:\mods\mine`: `C:\mods\mine`,
		`C:\My Mods`:   `"C:\My Mods"`,
		`My Mods\`:     `"My Mods\\"`,
		`Bob's&co`:     `"Bob's&co"`,
		`Bob's $5`:     `'Bob''s $5'`,
		`%TEMP%`:       `'%TEMP%'`,
		``:             `""`,
	} {
		got := quoteWindows(word)
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

package infer

import "testing"

var (
	OpenBuiltin = openBuiltin
	OpenRuntime = openRuntime
)

// WrapSessions has every session that is opened on the CPU during a test pass through a function.
func WrapSessions(tb testing.TB, wrap func(Model, Session) Session) {
	open := openCPU
	tb.Cleanup(func() { openCPU = open })
	openCPU = func(model Model) (Session, error) {
		s, err := open(model)
		if err != nil {
			return nil, err
		}
		return wrap(model, s), nil
	}
}

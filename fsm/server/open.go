package server

func (m *Machine) weigh(Cell, *row)                   {}
func (m *Machine) leftToServer(*Output, *member) bool { return false }

package onnet

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

// ChoicesFor is Choices for a table of Release 13, and for a later one the choices under its own rulings.
func ChoicesFor(t *fsm.Table) []fsm.Choice {
	if t.Release == 0 {
		return Choices()
	}
	adding := func(name string, steps ...fsm.Step) func(*fsm.Table) *fsm.Table {
		for i := range steps {
			steps[i].Weight = fsm.Free
		}
		return shared.InRows(name, shared.Adding(steps...))
	}
	return []fsm.Choice{
		{Name: "omits-normal-priority", Description: "R9: leaves Floor Priority out of a request at priority 0", Apply: shared.OmittingNormalPriority},
		{Name: "usual-priority-above-maximum", Description: "R9: asks for its usual priority when the user names one above the maximum",
			Apply: shared.AboveMaximum(func(c *fsm.Context) uint8 { return min(c.Config.Priority, c.Config.MaxPriority) })},
		{Name: "heeds-permission", Description: "R34: ignores PTT after a Floor Taken that gives no permission to request", Apply: shared.InRows("6.2.4.3.5", unlessBarred)},
		{Name: "keeps-audio-ssrc", Description: "R35: goes on with the last audio SSRC where a grant has none", Apply: shared.Where(storesAudioSSRC, keepAudioSSRC)},
		{Name: "takes-latest-grant", Description: "R36: takes the audio SSRC and G bit of a grant that comes while it talks", Apply: takingLatestGrant},
		{Name: "pre-empts-above-usual", Description: "R37: with no threshold given, takes any priority above its usual one for pre-emptive",
			Apply: shared.InRows("6.2.4.4.11", preEmptAboveUsual)},
		{Name: "listed-ends-request", Description: "R38: gives up a pre-emptive request when Floor Taken lists it as granted", Apply: shared.InRows("6.2.4.4.11", endWhenListed)},
		{Name: "g-bit-ends-with-override", Description: "R41: releases without the G bit once Floor Idle has ended the override",
			Apply: adding("6.2.4.5.7/overriding", marking("forget-dual-grant", 0, fsm.DualGrant))},
		{Name: "g-bit-in-every-release", Description: "R41: has the grant's G bit in a repeated Floor Release too, and in one from 'U: queued'", Apply: repeatingGBit},
		{Name: "revoke-ends-dual-floor", Description: "R42: is neither overriding nor overridden after Floor Revoke", Apply: adding("6.2.4.5.4", clearOverriding(), clearOverridden())},
		{Name: "queued-grant-overrides", Description: "R42: is overriding after a grant with the G bit in 'U: queued'", Apply: adding("6.2.4.9.4", storeOverriding().Only(gBit()))},
		{Name: "acks-taken-while-talking", Description: "R43: acknowledges Floor Taken in 6.2.4.5.8", Apply: adding("6.2.4.5.8", ack())},
		{Name: "acks-idle-twice", Description: "R43: acknowledges Floor Idle once for each indication that it removes", Apply: adding("6.2.4.5.7/overriding", ack().Only(endsBothSides()))},
		{Name: "renders-only-in-dual-floor", Description: "R44: while it talks, renders other talkers only in a dual floor",
			Apply: shared.Where(func(r *fsm.Row) bool { return r.ID() == "6.2.4.5.6" }, func(r *fsm.Row) {
				shared.Replace(r, "start-rendering", fsm.StartRendering().Weighing(fsm.Free).Only(overriding()))
			})},
		{Name: "broadcast-always-ends", Description: "R45: enters 'Releasing' after a broadcast even if Floor Idle has the A bit",
			Apply: shared.Where(func(r *fsm.Row) bool { return r.ID() == "6.2.4.6.4" }, func(r *fsm.Row) {
				r.If = append(r.If, fsm.Not("not-broadcast-call", inBroadcastCall()))
			})},
		{Name: "always-stops-t100", Description: "R46: stops T100 whenever it leaves 'U: pending Release'",
			Apply: shared.Where(func(r *fsm.Row) bool { return r.ID() == "6.2.4.6.5/listed" || r.ID() == "6.2.4.6.9/own" }, shared.Adding(fsm.Stop(fsm.T100).Weighing(fsm.Free)))},
		{Name: "lapse-starts-t100", Description: "R46: starts T100 with the Floor Release for a grant that has lapsed",
			Apply: shared.InRows("6.2.4.9.13", shared.Adding(fsm.Start(fsm.T100).Weighing(fsm.Free)))},
		{Name: "restarts-t132", Description: "R47: restarts T132 on a repeated grant", Apply: shared.InRows("6.2.4.9.4", restartT132)},
		{Name: "release-asks-for-ack", Description: "R50: asks for a Floor Ack in each Floor Release", Apply: askingForAck},
		{Name: "ack-ends-repeats", Description: "R50: asks for a Floor Ack, and stops repeating Floor Release when it comes", Apply: endingRepeatsOnAck},
		{Name: "upgrade-requests-floor", Description: "R53: takes an upgrade for an implicit request where it has no permission", Apply: requestingOnUpgrade},
	}
}

func unlessBarred(r *fsm.Row) {
	r.If = append(r.If, fsm.When("may-request", func(c *fsm.Context) bool { return c.State.Unsettled.Doubts&barred == 0 }))
}

func storesAudioSSRC(r *fsm.Row) bool {
	return slices.ContainsFunc(r.Do, func(s fsm.Step) bool { return s.Name == "store-audio-ssrc" })
}

func keepAudioSSRC(r *fsm.Row) {
	r.Do = append(r.Do, fsm.Change("keep-audio-ssrc", func(c *fsm.Context) {
		if c.State.Audio != 0 {
			c.State.Marks |= fsm.AudioGranted
		}
	}).Weighing(fsm.Free))
}

func takingLatestGrant(t *fsm.Table) *fsm.Table {
	steps := fsm.Steps(fsm.Change("take-g-bit", func(c *fsm.Context) {
		if dual := has(c, codec.DualFloor); dual != (c.State.Marks&fsm.DualGrant != 0) {
			setIf(&c.State.Marks, fsm.DualGrant|fsm.IsOverriding, dual)
		}
	}).Weighing(fsm.Free))
	if t.Release >= sinceAudioSSRC {
		hasSSRC := fsm.When("has-ssrc", func(c *fsm.Context) bool { return c.Event.Message.Has&fsm.SSRC != 0 })
		steps = append(steps, storeAudioSSRC().Only(hasSSRC).Weighing(fsm.Free))
	}
	return shared.InRows("6.2.4.5.5", shared.Adding(steps...))(t)
}

func preEmptAboveUsual(r *fsm.Row) {
	usual := preEmptive()
	own := fsm.When(usual.Name, func(c *fsm.Context) bool {
		return usual.Holds(c) || c.Config.PreemptivePriority == 0 && c.State.Priority > c.Config.Priority
	})
	for i, cond := range r.If {
		switch cond.Name {
		case "pre-emptive":
			r.If[i] = own
		case "not-pre-emptive":
			r.If[i] = fsm.Not(cond.Name, own)
		}
	}
}

func endWhenListed(r *fsm.Row) {
	named := fsm.Any("own-identity", ownIdentity(), fsm.When("listed", isListed))
	for i, cond := range r.If {
		switch cond.Name {
		case "own-identity":
			r.If[i] = named
		case "anothers-identity":
			r.If[i] = fsm.Not(cond.Name, named)
		}
	}
}

func repeatingGBit(t *fsm.Table) *fsm.Table {
	d := t.MapSends(func(r *fsm.Row, s *fsm.Step) {
		if s.Type == codec.FloorRelease && r.In != HasPermission {
			s.Fields = append(s.Fields, grantsDualFloor().Weighing(fsm.Free))
		}
	}).Definition
	d.Note = func(c *fsm.Context) {
		if t.Note(c); c.State.Phase == PendingRelease {
			c.State.Marks |= c.Before.Marks & fsm.DualGrant
		}
	}
	return fsm.NewTable(d)
}

func endsBothSides() fsm.Cond {
	return fsm.When("ends-both-sides", func(c *fsm.Context) bool {
		return c.Event.Message.AckRequired && has(c, codec.DualFloor) && c.Before.Marks&eitherSide == eitherSide
	})
}

func endingRepeatsOnAck(t *fsm.Table) *fsm.Table {
	ofRelease := fsm.When("of-release", func(c *fsm.Context) bool { return c.Event.Message.MessageType == codec.FloorRelease })
	return askingForAck(t).With(fsm.Row{
		Clause: "6.2.4.6.2", Branch: "acknowledged", Weight: fsm.Free,
		In: PendingRelease, On: fsm.Received(codec.FloorAck), If: fsm.All(ofRelease),
		Do:    fsm.Steps(fsm.Stop(fsm.T100)),
		Enter: PendingRelease,
	})
}

func requestingOnUpgrade(t *fsm.Table) *fsm.Table {
	return t.With(fsm.Row{
		Clause: "6.2.4.3.5", Branch: "upgrade", Weight: fsm.Free,
		In: HasNoPermission, On: fsm.Upgrade,
		Do:    fsm.Steps(fsm.Start(fsm.T101), fsm.Reset(fsm.C101)),
		Enter: PendingRequest,
	})
}

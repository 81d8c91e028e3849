package sark.law;

import sark.expr.Expr;
import sark.expr.Vec;

/**
 * The flux of Toro, Spruce and Speares: two outer waves with a contact between them. The outer speeds are Einfeldt's, with which
 * the states beside the contact have a positive density and pressure (Batten, Clarke, Lambert and Causon).
 */
record Hllc(Euler gas) implements NumericalFlux.Rule {

    @Override
    public Vec between(State inside, State outside, Vec normal) {
        Vec a = inside.u();
        Vec b = outside.u();
        Euler.RoeMean mean = gas.roeMean(a, b);
        Expr along = mean.velocity().dot(normal);
        Expr alongIn = gas.velocity(a).dot(normal);
        Expr alongOut = gas.velocity(b).dot(normal);
        Expr slowest = alongIn.minus(gas.soundSpeed(a)).min(along.minus(mean.sound()));
        Expr fastest = alongOut.plus(gas.soundSpeed(b)).max(along.plus(mean.sound()));
        // The mass that crosses each outer wave in a unit of time.
        Expr massIn = a.get(0).times(slowest.minus(alongIn));
        Expr massOut = b.get(0).times(fastest.minus(alongOut));
        Expr contact = gas.pressure(b)
                .minus(gas.pressure(a))
                .plus(massIn.times(alongIn).minus(massOut.times(alongOut)))
                .over(massIn.minus(massOut));
        Expr pressure = gas.pressure(a)
                .plus(massIn.times(contact.minus(alongIn)))
                .plus(gas.pressure(b).plus(massOut.times(contact.minus(alongOut))))
                .times(0.5);

        Vec upstream = choose(contact, b, a);
        Vec carried = choose(contact, gas.flux(outside, normal), gas.flux(inside, normal));
        Expr outer = Expr.ifLess(contact, Expr.ZERO, fastest, slowest);
        Vec push = Euler.state(Expr.ZERO, normal, contact).times(pressure);
        // In this form nothing but the pressure is left at a contact that rests.
        Vec beside = upstream.times(outer)
                .minus(carried)
                .plus(push)
                .times(contact.over(outer.minus(contact)))
                .plus(push);
        return choose(Expr.ifLess(contact, Expr.ZERO, fastest.negate(), slowest), beside, carried);
    }

    private static Vec choose(Expr sign, Vec negative, Vec otherwise) {
        return Vec.of(negative.size(), k -> Expr.ifLess(sign, Expr.ZERO, negative.get(k), otherwise.get(k)));
    }
}

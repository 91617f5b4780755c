package io.fleetmend.simulator;

import io.fleetmend.avro.DeliveryCancelled;
import io.fleetmend.avro.DeliveryExpected;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.simulator.scenario.Campaign;
import io.fleetmend.simulator.world.Dice;
import io.fleetmend.simulator.world.Hangar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;

/** A campaign's deliveries. Each is announced as it enters the outlook; a delay or loss is learnt when it is due. */
final class Supplies {

    private record Order(String id, Campaign.Delivery delivery, boolean postponed) {}

    private final Campaign campaign;
    private final Timeline timeline;
    private final Dice dice;
    private final Map<Integer, List<Order>> due = new HashMap<>();
    private int announcedUpTo;
    private int orders;

    Supplies(Campaign campaign, Timeline timeline, Dice dice) {
        this.campaign = campaign;
        this.timeline = timeline;
        this.dice = dice;
    }

    /** Shelves what arrives before this mission, and returns the news. */
    List<SpecificRecord> before(int mission, Hangar hangar) {
        List<SpecificRecord> news = new ArrayList<>();
        while (announcedUpTo < Math.min(campaign.missions(), mission + campaign.outlookMissions())) {
            announcedUpTo++;
            for (int n = 0; n < campaign.deliveries().size(); n++) {
                Campaign.Delivery delivery = campaign.deliveries().get(n);
                if (delivery.when().includes(announcedUpTo)) {
                    news.add(expect(
                            new Order("order-" + announcedUpTo + "-" + (n + 1), delivery, false), announcedUpTo));
                }
            }
        }
        for (Order order : Objects.requireNonNullElse(due.remove(mission), List.<Order>of())) {
            Campaign.Delivery delivery = order.delivery();
            Dice own = dice.of(order.id());
            if (own.of("loss").chance(delivery.lossChance())) {
                news.add(new DeliveryCancelled(order.id()));
            } else if (!order.postponed() && own.of("delay").chance(delivery.delayChance())) {
                int delay = 1 + (int) (own.of("length").uniform() * delivery.delayMissions());
                news.add(expect(new Order(order.id(), delivery, true), mission + delay));
            } else {
                hangar.receive(delivery.spares());
                news.add(new StockDelivered(delivery.spares(), order.id()));
            }
        }
        return news;
    }

    /** Returns the announcement of an order that is placed before this mission. It comes on time. */
    DeliveryExpected order(PartType type, int parts, int mission) {
        int arrives = mission + Objects.requireNonNull(type.resupplyMissions());
        return expect(
                new Order(
                        "bought-" + ++orders,
                        new Campaign.Delivery(new Campaign.Occasion(arrives, 0), Map.of(type.id(), parts), 0, 1, 0),
                        false),
                arrives);
    }

    /** The missions that are left with this one, and all that is expected within them. */
    Outlook outlook(int mission) {
        List<Outlook.Delivery> deliveries = new ArrayList<>();
        new TreeMap<>(due)
                .forEach((when, expected) -> expected.forEach(order -> deliveries.add(new Outlook.Delivery(
                        Math.min(Limits.MISSIONS, when - mission),
                        order.delivery().spares()))));
        return new Outlook(campaign.missions() - mission + 1, deliveries);
    }

    private DeliveryExpected expect(Order order, int mission) {
        due.computeIfAbsent(mission, key -> new ArrayList<>()).add(order);
        return new DeliveryExpected(
                order.id(), timeline.at(mission, 0), order.delivery().spares());
    }
}

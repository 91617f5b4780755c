package io.fleetmend.service.checkup;

import io.fleetmend.schemas.topic.Topics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.acl.AclOperation;

/** What a login is for, and the rights that this takes. */
public enum Role {
    SERVICE,
    /** A program that only sends events. */
    PRODUCER,
    /** {@code send} and {@code void}, which also hear from the service. */
    SENDER,
    SUBSCRIBER;

    /** By topic. Each of these implies describe. */
    Map<String, List<AclOperation>> topics(String changelog) {
        List<AclOperation> read = List.of(AclOperation.READ);
        List<AclOperation> write = List.of(AclOperation.WRITE);
        List<AclOperation> both = List.of(AclOperation.READ, AclOperation.WRITE);
        List<AclOperation> own = List.of(AclOperation.READ, AclOperation.WRITE, AclOperation.DESCRIBE_CONFIGS);
        List<AclOperation> output = List.of(AclOperation.WRITE, AclOperation.DESCRIBE_CONFIGS);
        return new TreeMap<>(
                switch (this) {
                    case SERVICE ->
                        Map.of(
                                Topics.EVENTS,
                                own,
                                Topics.PLANS,
                                output,
                                Topics.REJECTED,
                                output,
                                Topics.SCHEMAS,
                                both,
                                Topics.QUESTIONS,
                                read,
                                Topics.ANSWERS,
                                write,
                                changelog,
                                own);
                    case PRODUCER -> Map.of(Topics.EVENTS, write, Topics.SCHEMAS, write);
                    case SENDER ->
                        Map.of(
                                Topics.EVENTS, write,
                                Topics.SCHEMAS, write,
                                Topics.QUESTIONS, write,
                                Topics.ANSWERS, read);
                    case SUBSCRIBER -> Map.of(Topics.PLANS, read, Topics.SCHEMAS, read);
                });
    }
}

package dev.volley.engine;

import dev.volley.ConnectionSettings;
import dev.volley.ProviderReport;
import dev.volley.engine.settings.OriginPolicies;
import dev.volley.engine.stages.Plugins;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.ResponseDelivery;
import dev.volley.spi.Settings;
import java.util.List;

/**
 * What a queue is assembled from.
 *
 * @param ownsDelivery whether the queue created the delivery, so that closing may wait for it
 * @param closer closes the plugins that the queue created
 */
record QueueComponents(
        Settings settings,
        OriginPolicies policies,
        ConnectionSettings connections,
        Plugins plugins,
        ResponseDelivery delivery,
        boolean ownsDelivery,
        List<QueueObserver> observers,
        List<ProviderReport> reports,
        Runnable closer) {}
